/** Internal: the sum over every outcome of a small domain. */
@NullMarked
package org.tvdist.baseline.enumeration;

import org.jspecify.annotations.NullMarked;
