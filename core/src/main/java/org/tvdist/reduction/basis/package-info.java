/** Internal: the algebra of one node, in working precision, and the change to a well-conditioned basis. */
@NullMarked
package org.tvdist.reduction.basis;

import org.jspecify.annotations.NullMarked;
