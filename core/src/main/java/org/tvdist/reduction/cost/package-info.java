/** Internal: predicts the work, the memory and the variance of a pass. */
@NullMarked
package org.tvdist.reduction.cost;

import org.jspecify.annotations.NullMarked;
