/** Several estimates at once: every method on one pair, or one method on every pair. */
@NullMarked
package org.tvdist.experiments;

import org.jspecify.annotations.NullMarked;
