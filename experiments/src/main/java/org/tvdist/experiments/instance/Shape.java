package org.tvdist.experiments.instance;

import org.tvdist.Estimate;
import org.tvdist.RefusalException;

/**
 * The size of an instance.
 *
 * @param n variables
 * @param k components, states or gates at one node, in both models together, as the paper counts
 * @param q symbols of each variable
 * @param distance the distance to aim for
 */
public record Shape(int n, int k, int q, double distance, long seed) {
    public Shape {
        if (n < 1 || k < 2 || q < 2) {
            throw new RefusalException("n must be at least 1, and k and q at least 2");
        }
        if (!(distance >= Estimate.SMALLEST && distance < 1)) {
            throw new RefusalException("the distance must be at least 1e-300 and below 1, not " + distance);
        }
    }

    /** Returns the width of the smaller model. P has the odd one out. */
    public int half() {
        return k / 2;
    }
}
