/**
 * Internal: the counter of operations, the cost model that weighs them, and the check that stops work. Every prediction
 * and every choice of method is in the counter's unit.
 */
@NullMarked
package org.tvdist.work;

import org.jspecify.annotations.NullMarked;
