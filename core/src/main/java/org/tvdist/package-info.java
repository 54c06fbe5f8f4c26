/** The entry point: {@link org.tvdist.TotalVariation}, its options and its result. */
@NullMarked
package org.tvdist;

import org.jspecify.annotations.NullMarked;
