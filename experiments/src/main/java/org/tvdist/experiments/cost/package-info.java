/**
 * Checks of the cost model: the fit of its weights to measured times, and how near {@code auto} comes to the best
 * method.
 */
@NullMarked
package org.tvdist.experiments.cost;

import org.jspecify.annotations.NullMarked;
