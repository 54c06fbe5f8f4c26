/** Sweeps: a spec becomes numbered trials, and each trial one row of {@code results.csv}. */
@NullMarked
package org.tvdist.experiments.sweep;

import org.jspecify.annotations.NullMarked;
