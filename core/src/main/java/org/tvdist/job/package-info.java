/** Internal: what every method needs while it runs: seeds, threads, the clock and the memory limit. */
@NullMarked
package org.tvdist.job;

import org.jspecify.annotations.NullMarked;
