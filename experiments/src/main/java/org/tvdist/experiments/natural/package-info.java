/** Pairs that cancel as those of users do: one distribution written in two ways, and then changed a little. */
@NullMarked
package org.tvdist.experiments.natural;

import org.jspecify.annotations.NullMarked;
