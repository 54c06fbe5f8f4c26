/** Internal: the v-trees of circuits, and rewritten forms of their gates. */
@NullMarked
package org.tvdist.circuit;

import org.jspecify.annotations.NullMarked;
