/** Internal: two models over the same variables, the kinds of model, and ways to index their outcomes. */
@NullMarked
package org.tvdist.pair;

import org.jspecify.annotations.NullMarked;
