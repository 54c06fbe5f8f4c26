/** Internal: what the readers share: JSON and XML trees, tokens, and the settings and warnings of one file. */
@NullMarked
package org.tvdist.formats.parse;

import org.jspecify.annotations.NullMarked;
