/** A pair to study, with its size and its true distance. */
@NullMarked
package org.tvdist.experiments.instance;

import org.jspecify.annotations.NullMarked;
