/** Internal: plain Monte Carlo, and the sampling loop and the draws that the couplings build on. */
@NullMarked
package org.tvdist.baseline.sampling;

import org.jspecify.annotations.NullMarked;
