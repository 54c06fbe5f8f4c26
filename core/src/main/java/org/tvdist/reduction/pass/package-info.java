/** Internal: the one pass up the tree, which gives each node its basis and its coreset. */
@NullMarked
package org.tvdist.reduction.pass;

import org.jspecify.annotations.NullMarked;
