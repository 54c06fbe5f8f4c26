package org.tvdist.reduction.walk;

import java.util.SplittableRandom;

/** One draw from weights that are used once, and lie evenly spaced in an array. */
final class Categorical {
    private Categorical() {}

    static double total(double[] weights, int first, int stride, int count) {
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += weights[first + i * stride];
        }
        return total;
    }

    /** Returns an index whose weight is positive, with a chance in proportion to it; 0 if there is none. */
    static int among(double[] weights, int first, int stride, int count, double total, SplittableRandom random) {
        double rest = random.nextDouble() * total;
        int chosen = 0;
        for (int i = 0; i < count && rest >= 0; i++) {
            double weight = weights[first + i * stride];
            chosen = weight > 0 ? i : chosen;
            rest -= weight;
        }
        return chosen;
    }
}
