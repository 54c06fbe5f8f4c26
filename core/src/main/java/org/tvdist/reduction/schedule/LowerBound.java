package org.tvdist.reduction.schedule;

import java.util.Arrays;
import org.tvdist.betting.Rejection;

/** A lower bound on the common mean of non-negative values, with no assumption on their spread (docs/theory.md). */
final class LowerBound {
    /** The stakes of several capital processes, each as the share of its capital that it bets on every value. */
    private static final double[] STAKES = {1, 0.9, 0.5, 0.2, 0.05, 0.01};

    /** A bound whose log lies this far below that of the values' mean counts as 0. */
    private static final double LOG_RANGE = 100;

    private LowerBound() {}

    /** Returns a number that exceeds the mean with chance at most η, however the number of values was chosen. */
    static double of(double[] values, double eta) {
        double logMean = Math.log(Arrays.stream(values).average().orElse(0));
        if (!Double.isFinite(logMean)) {
            return 0;
        }
        return Rejection.nearest(log -> capital(values, Math.exp(log)) >= 1 / eta, logMean - LOG_RANGE, logMean)
                .map(Math::exp)
                .orElse(0.0);
    }

    /** Returns the mean over the stakes of Π (1 − stake + stake · value / mean), which falls as the mean grows. */
    private static double capital(double[] values, double mean) {
        double total = 0;
        for (double stake : STAKES) {
            double log = 0;
            for (double value : values) {
                log += Math.log(1 - stake + stake * value / mean);
            }
            total += Math.exp(log);
        }
        return total / STAKES.length;
    }
}
