/** Internal: a model as a polynomial in its leaf indicators, for the equality test and for marginals. */
@NullMarked
package org.tvdist.exact;

import org.jspecify.annotations.NullMarked;
