/** Internal: reads Markov chains from transition matrices. */
@NullMarked
package org.tvdist.formats.chain;

import org.jspecify.annotations.NullMarked;
