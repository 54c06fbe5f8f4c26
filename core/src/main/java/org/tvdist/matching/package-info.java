/** Internal: matches the variables and states of two models. It starts at {@link org.tvdist.matching.Alignment}. */
@NullMarked
package org.tvdist.matching;

import org.jspecify.annotations.NullMarked;
