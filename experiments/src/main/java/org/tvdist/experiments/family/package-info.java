/** Seeded pairs of models at any size, at a chosen distance, each with a reference value. */
@NullMarked
package org.tvdist.experiments.family;

import org.jspecify.annotations.NullMarked;
