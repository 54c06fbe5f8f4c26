/** The tables that {@link org.tvdist.benchmarks.Targets} prints. */
@NullMarked
package org.tvdist.benchmarks.tables;

import org.jspecify.annotations.NullMarked;
