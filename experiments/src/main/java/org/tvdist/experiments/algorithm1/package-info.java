/** The paper's Algorithm 1 exactly as written, on raw features in doubles, and the distortion of its coresets. */
@NullMarked
package org.tvdist.experiments.algorithm1;

import org.jspecify.annotations.NullMarked;
