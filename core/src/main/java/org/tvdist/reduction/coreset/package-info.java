/** Internal: one step of domain reduction: forming candidate rows, sampling them, and calibrating their weights. */
@NullMarked
package org.tvdist.reduction.coreset;

import org.jspecify.annotations.NullMarked;
