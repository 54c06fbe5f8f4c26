/** The rows of {@code results.csv}: their columns and keywords, where they came from, and how they are read. */
@NullMarked
package org.tvdist.experiments.results;

import org.jspecify.annotations.NullMarked;
