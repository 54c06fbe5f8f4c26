/**
 * Internal: domain reduction as a method, a reduced domain and a source of witnesses. Its stages are the packages
 * basis, pass, cost, walk and schedule, each of which uses only those before it.
 */
@NullMarked
package org.tvdist.reduction;

import org.jspecify.annotations.NullMarked;
