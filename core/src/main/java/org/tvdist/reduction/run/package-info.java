/** Internal: makes a coreset at each node, in the plan's basis: plain, calibrated or certified. */
@NullMarked
package org.tvdist.reduction.run;

import org.jspecify.annotations.NullMarked;
