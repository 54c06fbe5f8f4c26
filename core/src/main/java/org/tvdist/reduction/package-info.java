/** Internal: domain reduction, as one plan, many runs, and the schedules that size them. */
@NullMarked
package org.tvdist.reduction;

import org.jspecify.annotations.NullMarked;
