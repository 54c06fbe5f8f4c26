package org.tvdist.betting;

import java.util.Optional;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/** Finds where a test stops rejecting, which is an end of its confidence interval. */
public final class Rejection {
    private static final double ACCURACY = 1e-12;

    private Rejection() {}

    /**
     * Returns the rejected candidate that is nearest to {@code inner}, which lies within the interval, searching from {@code outer};
     * or nothing if none is rejected. The test must be monotone between them. The result errs only outwards, so the interval is never too narrow.
     */
    public static Optional<Double> nearest(DoublePredicate isRejected, double outer, double inner) {
        // The solver gets a sign, since a capital may be infinite.
        double root = new BisectionSolver(ACCURACY)
                .solve(
                        Integer.MAX_VALUE,
                        at -> isRejected.test(at) ? -1 : 1,
                        Math.min(outer, inner),
                        Math.max(outer, inner));
        return Optional.of(root + Math.copySign(ACCURACY, outer - inner)).filter(isRejected::test);
    }
}
