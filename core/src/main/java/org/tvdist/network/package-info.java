/** Internal: variable elimination on Bayesian and Markov networks, and their compilation to circuits. */
@NullMarked
package org.tvdist.network;

import org.jspecify.annotations.NullMarked;
