/** Internal: the recursive coupling of two mixtures, an earlier method that is exponential in their components. */
@NullMarked
package org.tvdist.baseline.recursive;

import org.jspecify.annotations.NullMarked;
