package org.tvdist.betting;

import org.tvdist.numeric.Logs;

/**
 * One end of an interval for the mean of samples in [0, 1], which holds at every moment. A candidate is rejected once the
 * capital against it reaches 1/η.
 *
 * <p>Waudby-Smith and Ramdas, <i>Estimating Means of Bounded Random Variables by Betting</i> (2024).
 */
final class OneSidedBound {
    /** The share of the capital that aims at the interval within reach now, for a job that is stopped early. */
    private static final double EARLY_SHARE = 0.02;

    /** The log of the least candidate that is told from 0. */
    private static final double LOG_LEAST = -100;

    private final int side;
    private final double logGoal;
    private final CapitalProcess planned;
    private final CapitalProcess early;

    /** What both capital processes win on one batch. */
    record Winnings(double planned, double early, int count) {}

    /** Side 1 gives the lower end, and −1 the upper. It fails with chance at most η. */
    OneSidedBound(int side, double eta) {
        this.side = side;
        logGoal = Math.log(1 / eta);
        planned = new CapitalProcess(side);
        early = new CapitalProcess(side);
    }

    /** Sets the stakes for the next samples, from earlier ones, for an end that is to lie this far from the mean. */
    void aim(Moments seen, double gap) {
        planned.aim(seen, gap);
        double rate = (logGoal - Math.log(EARLY_SHARE)) / (8.0 * seen.count());
        early.aim(seen, Math.max(gap, Math.sqrt(2 * seen.variance() * rate) + rate * seen.mean()));
    }

    Winnings winnings(double[] values) {
        return new Winnings(planned.winnings(values), early.winnings(values), values.length);
    }

    void collect(Winnings won) {
        planned.collect(won.planned(), won.count());
        early.collect(won.early(), won.count());
    }

    /** Returns the log of the factor that the capital still lacks to reject a candidate: 0 or less once it is rejected. */
    double logShortfall(double candidate) {
        if (candidate < 0 || candidate > 1) {
            return 0;
        }
        double[] logs = {
            Math.log1p(-EARLY_SHARE) + planned.logCapital(candidate),
            Math.log(EARLY_SHARE) + early.logCapital(candidate)
        };
        return logGoal - Logs.sum(logs, 2);
    }

    /** Returns the predicted number of further samples until the candidate at this gap from the mean is rejected. */
    double samplesNeeded(Moments seen, double gap) {
        double logShortfall = logShortfall(seen.mean() - side * gap);
        double growth = planned.growth(seen, gap);
        if (gap > 0 && logShortfall <= 0) {
            return 0;
        }
        return gap > 0 && growth > 0 ? logShortfall / growth : Double.POSITIVE_INFINITY;
    }

    /** Returns the end. The capital is monotone in the candidate, so all beyond a rejected one are rejected. */
    double end() {
        return Rejection.nearest(
                        logCandidate -> logShortfall(Math.exp(logCandidate)) <= 0,
                        side > 0 ? LOG_LEAST : 0,
                        side > 0 ? 0 : LOG_LEAST)
                .map(logEnd -> Math.min(1, Math.exp(logEnd)))
                .orElse(side > 0 ? 0.0 : 1.0);
    }
}
