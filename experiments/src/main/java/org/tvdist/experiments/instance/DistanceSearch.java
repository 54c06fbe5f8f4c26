package org.tvdist.experiments.instance;

import java.util.function.DoubleUnaryOperator;

/** Finds how far to move Q from P so that the distance is near a target. */
public final class DistanceSearch {
    private static final int MOST_STEPS = 12;
    private static final double CLOSE = 0.04;

    private DistanceSearch() {}

    /** Returns the gap, taking −ln(1 − distance) as proportional to it. A target out of reach gives the largest gap. */
    public static double gap(double target, double first, double largest, DoubleUnaryOperator distance) {
        double gap = Math.min(first, largest);
        for (int step = 0; step < MOST_STEPS; step++) {
            double found = Math.min(distance.applyAsDouble(gap), 1 - 1e-9);
            double factor = Math.min(1000, Math.log1p(-target) / Math.log1p(-Math.max(found, Double.MIN_NORMAL)));
            if (Math.abs(factor - 1) < CLOSE || (factor > 1 && gap == largest)) {
                break;
            }
            gap = Math.min(largest, gap * (step < 3 ? factor : Math.sqrt(factor)));
        }
        return gap;
    }
}
