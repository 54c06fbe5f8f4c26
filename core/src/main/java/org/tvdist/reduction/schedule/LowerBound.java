package org.tvdist.reduction.schedule;

import java.util.Arrays;

/** A lower bound on the common mean of non-negative values, with no assumption on their spread (docs/theory.md). */
final class LowerBound {
    /** The stakes of several capital processes, each as the share of its capital that it bets on every value. */
    private static final double[] STAKES = {1, 0.9, 0.5, 0.2, 0.05, 0.01};

    private static final int HALVINGS = 60;

    private LowerBound() {}

    /** Returns a number that exceeds the mean with chance at most η, however the number of values was chosen. */
    static double of(double[] values, double eta) {
        double high = Arrays.stream(values).average().orElse(0);
        double low = 0;
        double logLow = Math.log(high) - 100;
        double logHigh = Math.log(high);
        for (int halving = 0; halving < HALVINGS && high > 0; halving++) {
            double middle = (logLow + logHigh) / 2;
            if (capital(values, Math.exp(middle)) >= 1 / eta) {
                logLow = middle;
                low = Math.exp(middle);
            } else {
                logHigh = middle;
            }
        }
        return low;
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
