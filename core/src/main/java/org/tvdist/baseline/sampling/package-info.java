/** Internal: plain Monte Carlo, and the sampling loop that the couplings share with it. */
@NullMarked
package org.tvdist.baseline.sampling;

import org.jspecify.annotations.NullMarked;
