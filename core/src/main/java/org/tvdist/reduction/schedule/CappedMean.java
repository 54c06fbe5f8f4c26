package org.tvdist.reduction.schedule;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.tvdist.betting.BettingInterval;
import org.tvdist.betting.Moments;
import org.tvdist.job.Attempt;

/**
 * The proven interval: bets on the mean of capped weights, and widens the upper end for what the cap may have lost
 * (docs/theory.md). It holds after every batch.
 */
final class CappedMean {
    /** The shares of η: that the run is one whose cap loses much, and that the bets fail at either end. */
    private static final double RUN_SHARE = 0.25;

    private static final double UPPER_SHARE = 0.6;
    private static final double LOWER_SHARE = 0.15;

    /** The part of ε that such a cap loses. */
    private static final double LOST_SHARE = 0.1;

    private final double largest;
    private final double epsilon;
    private final DoubleUnaryOperator rounding;
    private final BettingInterval interval;

    /** The weights so far, and two pseudo-observations near the run's own estimate, which set the first stakes. */
    private Moments seen;

    /**
     * Opens the bets.
     *
     * @param estimate the run's own, which is positive
     * @param cap the weights are capped at this many times that
     * @param rounding gives the most that rounding may have moved a mean
     */
    CappedMean(double estimate, double cap, double epsilon, double eta, DoubleUnaryOperator rounding) {
        largest = estimate * cap;
        this.epsilon = epsilon;
        this.rounding = rounding;
        seen = Moments.of(new double[] {0.9 / cap, Math.min(1, 1.1 / cap)});
        interval = new BettingInterval(
                new BettingInterval.End(LOWER_SHARE * eta, this::gapBelow),
                new BettingInterval.End(UPPER_SHARE * eta, this::gapAbove));
        interval.restake(seen);
    }

    /** Returns the share of the distance that the cap may lose, averaged over runs, after so many runs were given up. */
    static double loss(double epsilon, double eta, int earlierRuns) {
        return LOST_SHARE * epsilon * Attempt.share(earlierRuns) * RUN_SHARE * eta;
    }

    /** Returns the predicted number of walkers, where their weights have the given relative variance. */
    static double walkers(double cap, double variance, double epsilon, double eta) {
        double gap = (1 - LOST_SHARE) * epsilon / (1 + epsilon);
        return Math.log(1 / (UPPER_SHARE * eta)) / gap * Math.max(Math.max(1.3, cap - 0.9), 2.5 * variance / gap);
    }

    private double gapBelow(double mean) {
        return mean * epsilon / (1 + epsilon) - rounding.applyAsDouble(largest * mean) / largest;
    }

    private double gapAbove(double mean) {
        double end = mean / (1 - epsilon);
        return (end - rounding.applyAsDouble(largest * end) / largest) * (1 - LOST_SHARE * epsilon) - mean;
    }

    void add(double[] weights) {
        double[] values = new double[weights.length];
        Arrays.setAll(values, i -> weights[i] < largest ? weights[i] / largest : 1);
        BettingInterval.Batch batch = interval.bet(values);
        interval.count(batch);
        seen = seen.plus(batch.moments());
        interval.restake(seen);
    }

    long count() {
        return interval.counted().count();
    }

    /** Returns whether the mean is within a factor 1 ± ε of all that the interval holds. */
    boolean isNarrow() {
        return interval.isNarrow();
    }

    /** Returns the predicted number of further walkers until then. */
    double walkersNeeded() {
        return interval.samplesNeeded(seen);
    }

    double mean() {
        return largest * interval.counted().mean();
    }

    double lowerEnd() {
        return largest * interval.lowerEnd() - rounding.applyAsDouble(mean());
    }

    double upperEnd() {
        double end = largest * interval.upperEnd() / (1 - LOST_SHARE * epsilon);
        return end + rounding.applyAsDouble(end);
    }
}
