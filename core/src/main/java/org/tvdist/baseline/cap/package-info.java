/** Internal: a proven cap on the samples of Monte Carlo, for two hidden Markov models or chains. */
@NullMarked
package org.tvdist.baseline.cap;

import org.jspecify.annotations.NullMarked;
