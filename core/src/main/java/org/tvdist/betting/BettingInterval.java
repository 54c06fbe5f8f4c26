package org.tvdist.betting;

import java.util.function.DoubleUnaryOperator;

/** Both ends of an interval for the mean of samples in [0, 1]. It holds after every batch, so sampling may stop at will. */
public final class BettingInterval {
    /** The stakes are set anew whenever the samples have grown by this factor. */
    private static final double RESTAKE_GROWTH = 1.25;

    /**
     * What is asked of one end.
     *
     * @param eta the chance that it may fail
     * @param gap how far from a given mean it may lie
     */
    public record End(double eta, DoubleUnaryOperator gap) {}

    /** One batch, and what the bets at the present stakes win on it. */
    public static final class Batch {
        private final Moments moments;
        private final OneSidedBound.Winnings below;
        private final OneSidedBound.Winnings above;

        private Batch(Moments moments, OneSidedBound.Winnings below, OneSidedBound.Winnings above) {
            this.moments = moments;
            this.below = below;
            this.above = above;
        }

        public Moments moments() {
            return moments;
        }
    }

    private final DoubleUnaryOperator gapBelow;
    private final DoubleUnaryOperator gapAbove;
    private final OneSidedBound lower;
    private final OneSidedBound upper;
    private Moments counted = Moments.NONE;
    private double restakeAt;

    public BettingInterval(End below, End above) {
        gapBelow = below.gap;
        gapAbove = above.gap;
        lower = new OneSidedBound(1, below.eta);
        upper = new OneSidedBound(-1, above.eta);
    }

    /** Sets the stakes from samples that came earlier, whether they count or not, if those have grown enough. */
    public void restake(Moments seen) {
        if (seen.count() >= restakeAt) {
            restakeAt = RESTAKE_GROWTH * seen.count();
            lower.aim(seen, Math.max(0, gapBelow.applyAsDouble(seen.mean())));
            upper.aim(seen, Math.max(0, gapAbove.applyAsDouble(seen.mean())));
        }
    }

    /** Returns the batch with its winnings. It changes nothing, so threads may share it. */
    public Batch bet(double[] values) {
        return new Batch(Moments.of(values), lower.winnings(values), upper.winnings(values));
    }

    public void count(Batch batch) {
        counted = counted.plus(batch.moments);
        lower.collect(batch.below);
        upper.collect(batch.above);
    }

    public Moments counted() {
        return counted;
    }

    /** Returns whether both ends lie within their gaps. */
    public boolean isNarrow() {
        double mean = counted.mean();
        double below = gapBelow.applyAsDouble(mean);
        return below > 0
                && lower.logShortfall(mean - below) <= 0
                && upper.logShortfall(mean + gapAbove.applyAsDouble(mean)) <= 0;
    }

    /** Returns the predicted number of further samples until then, taking these as typical. */
    public double samplesNeeded(Moments seen) {
        return Math.max(
                lower.samplesNeeded(seen, gapBelow.applyAsDouble(seen.mean())),
                upper.samplesNeeded(seen, gapAbove.applyAsDouble(seen.mean())));
    }

    public double lowerEnd() {
        return Math.min(counted.mean(), lower.end());
    }

    public double upperEnd() {
        return Math.max(counted.mean(), upper.end());
    }
}
