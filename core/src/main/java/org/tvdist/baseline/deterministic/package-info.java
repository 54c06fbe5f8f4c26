/** Internal: bounds for products and Markov chains that involve no chance. */
@NullMarked
package org.tvdist.baseline.deterministic;

import org.jspecify.annotations.NullMarked;
