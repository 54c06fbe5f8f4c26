/** Internal: matrices laid out for the kernels, with their products, Gram matrices and Cholesky factors. */
@NullMarked
package org.tvdist.matrix;

import org.jspecify.annotations.NullMarked;
