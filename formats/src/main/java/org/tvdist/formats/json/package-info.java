/** Internal: reads the project's own JSON models, and hmmlearn's parameters. */
@NullMarked
package org.tvdist.formats.json;

import org.jspecify.annotations.NullMarked;
