/** Internal: reads probabilistic circuits in the PSDD format. */
@NullMarked
package org.tvdist.formats.circuit;

import org.jspecify.annotations.NullMarked;
