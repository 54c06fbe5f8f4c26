/** JMH benchmarks, from one kernel up to a whole estimate, and the table of performance targets. */
@NullMarked
package org.tvdist.benchmarks;

import org.jspecify.annotations.NullMarked;
