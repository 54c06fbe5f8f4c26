/**
 * Internal: the counter of operations, and the cost model that weighs them. Every prediction and every choice of method
 * is in its unit.
 */
@NullMarked
package org.tvdist.work;

import org.jspecify.annotations.NullMarked;
