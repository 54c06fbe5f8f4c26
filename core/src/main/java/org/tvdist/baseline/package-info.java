/** Internal: the other methods: enumeration, Monte Carlo, coupling and deterministic buckets. */
@NullMarked
package org.tvdist.baseline;

import org.jspecify.annotations.NullMarked;
