/** Internal: finds a well-conditioned basis at each node of the tree, by carrying a small calibrated coreset up it. */
@NullMarked
package org.tvdist.reduction.plan;

import org.jspecify.annotations.NullMarked;
