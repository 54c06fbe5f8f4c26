/** Internal: the coupling method, which takes out what two similar models share and samples the rest. */
@NullMarked
package org.tvdist.baseline.coupling;

import org.jspecify.annotations.NullMarked;
