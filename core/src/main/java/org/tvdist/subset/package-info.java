/** Internal: conditions one model on evidence, and sums out the variables that are not compared. */
@NullMarked
package org.tvdist.subset;

import org.jspecify.annotations.NullMarked;
