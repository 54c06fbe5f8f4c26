/** Results as text, JSON and CSV, with warnings and the progress bar. */
@NullMarked
package org.tvdist.cli.output;

import org.jspecify.annotations.NullMarked;
