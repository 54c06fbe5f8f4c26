/** Internal: reads Markov chains from transition matrices, and the HMMs of ChromHMM. */
@NullMarked
package org.tvdist.formats.chain;

import org.jspecify.annotations.NullMarked;
