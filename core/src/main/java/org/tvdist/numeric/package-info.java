/** Internal: SIMD and scalar kernels, and arithmetic at each level of precision. */
@NullMarked
package org.tvdist.numeric;

import org.jspecify.annotations.NullMarked;
