/** Internal: lays both models out on one v-tree, as the features that domain reduction works on. */
@NullMarked
package org.tvdist.layout;

import org.jspecify.annotations.NullMarked;
