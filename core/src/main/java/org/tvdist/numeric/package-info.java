/** Internal: SIMD and scalar kernels, row blocks, and the arithmetic of each rung of precision. */
@NullMarked
package org.tvdist.numeric;

import org.jspecify.annotations.NullMarked;
