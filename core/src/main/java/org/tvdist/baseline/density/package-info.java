/** Internal: each kind of model in doubles, for drawing outcomes and finding their probabilities. */
@NullMarked
package org.tvdist.baseline.density;

import org.jspecify.annotations.NullMarked;
