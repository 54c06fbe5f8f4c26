/** Reads model files of every supported format, and writes JSON. All text passes through {@code TextFile}. */
@NullMarked
package org.tvdist.formats;

import org.jspecify.annotations.NullMarked;
