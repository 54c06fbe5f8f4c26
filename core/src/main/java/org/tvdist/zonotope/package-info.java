/** Internal: zonotope compression, a rival that borrows reduction's basis. */
@NullMarked
package org.tvdist.zonotope;

import org.jspecify.annotations.NullMarked;
