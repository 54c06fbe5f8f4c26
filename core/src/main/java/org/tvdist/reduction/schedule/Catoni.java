package org.tvdist.reduction.schedule;

import java.util.Arrays;

/**
 * Catoni's robust mean for non-negative values with a known bound on their relative variance (docs/theory.md).
 *
 * <p>Catoni, <i>Challenging the Empirical Mean and Empirical Variance: a Deviation Study</i> (2012).
 */
final class Catoni {
    private Catoni() {}

    /** Returns how many values put the mean within a factor 1 ± ε with probability 1 − η. */
    static double valuesNeeded(double variance, double epsilon, double eta) {
        double square = epsilon * epsilon;
        return Math.ceil(2 * (variance + square) * Math.log(2 / eta) / (square * (1 - square)));
    }

    /** Returns the least ε that this many values support, or NaN if they support none. */
    static double epsilonFor(double variance, long count, double eta) {
        double rate = 2 * Math.log(2 / eta) / count;
        double root = Math.sqrt((1 - rate) * (1 - rate) - 4 * rate * variance);
        return rate < 1 ? Math.sqrt(2 * rate * variance / (1 - rate + root)) : Double.NaN;
    }

    /** Returns the θ that solves Σ ψ(λ(x/θ − 1)) = 0, by bisection; the sum falls as θ grows. */
    static double mean(double[] values, double variance, double epsilon) {
        double lambda = epsilon * (1 - epsilon * epsilon) / (variance + epsilon * epsilon);
        double low = 0;
        double high = Arrays.stream(values).max().orElseThrow();
        while (high - low > 1e-15 * high && high > Double.MIN_NORMAL) {
            double middle = (low + high) / 2;
            double sum = 0;
            for (double value : values) {
                double x = lambda * (value / middle - 1);
                sum += Math.copySign(Math.log1p(Math.abs(x) + x * x / 2), x);
            }
            if (sum > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
