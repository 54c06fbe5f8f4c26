/** The tables that {@link org.tvdist.benchmarks.Targets} prints, each of ratios measured in one run. */
@NullMarked
package org.tvdist.benchmarks.tables;

import org.jspecify.annotations.NullMarked;
