/** The draws of {@code lewis}: rows are partitioned into families, and one is drawn from each. */
@NullMarked
package org.tvdist.sparsifiers.partition;

import org.jspecify.annotations.NullMarked;
