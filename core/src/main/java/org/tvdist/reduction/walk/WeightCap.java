package org.tvdist.reduction.walk;

import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.TailBound;
import org.tvdist.reduction.pass.Tally;

/**
 * Proves a cap B on the ratio of a walker's weight to its run's own estimate, such that capping loses at most a given
 * share of the distance, averaged over runs (docs/theory.md). It bounds the ratio's p-th moment by one factor for each draw.
 *
 * @param draws the most draws that a run can make
 * @param power the p
 * @param loss the share that may be lost
 */
public record WeightCap(int draws, double power, double loss) {
    /** The part of the loss that goes to draws which fall far short. */
    private static final double SHORTFALL_SHARE = 0.1;

    private double logOdds() {
        return Math.log(draws / (SHORTFALL_SHARE * loss));
    }

    /** Returns the δ such that a draw falls below 1 − δ only with its share of the loss, by Bernstein's inequality. */
    double shortfall(TailBound tail) {
        double linear = tail.largestDrop() * logOdds() / 3;
        return linear + Math.sqrt(linear * linear + 2 * tail.variance() * logOdds());
    }

    /** Returns the log of the factor for one draw of the run. It is infinite if the draw could lose everything. */
    public double logFactor(TailBound tail) {
        double shortfall = shortfall(tail);
        if (!(shortfall < 1)) {
            return Double.POSITIVE_INFINITY;
        }
        double lambda = (power + 1) * (shortfall > 0 ? -Math.log1p(-shortfall) / shortfall : 1);
        double psi = tail.variance() * lambda * lambda * curvature(lambda * tail.largestDrop());
        return Math.log1p(power / lambda * Math.expm1(psi));
    }

    /** Returns the κ of docs/theory.md: a draw of pairs that overestimates a sum by more is counted as κ times it. */
    private double pairCutoff() {
        return 1 + 2 / power;
    }

    /** Returns the lesser of a draw's two certificates: that of its scores, and that of its own rows. */
    double varianceOfPairs(Tally.PairDraw pairs) {
        return Math.min(pairs.draw().tail().variance(), pairCutoff() * pairCutoff() * pairs.seenVariance());
    }

    /** Returns the log of the factor for one of the run's draws of pairs. It allows for queries that are overrated. */
    public double logFactorOfPairs(double variance) {
        double overrated = Math.min(1, variance / Math.pow(pairCutoff() - 1, 2));
        return logFactor(new TailBound(variance, 0)) - Math.log1p(-overrated * Math.pow(pairCutoff(), -power));
    }

    /** Returns the log of the factor for a join at which walkers draw, with terms of at most this variance. */
    public double logFactorOfWalk(double variance) {
        return power * variance * (1 + power * curvature(power * variance));
    }

    /** Returns the same cutoff for a join's draws of pairs and of rows together. A walker's unit is the run's estimate over it. */
    double joinCutoff() {
        return pairCutoff() * Math.pow(power + 1, 1 / power);
    }

    /**
     * Returns the largest term β that a walker may draw at a join, in its unit, within {@link #logFactorOfWalk} of a variance.
     *
     * @param spread the terms' second moments add up to at most this share of the largest term
     */
    double largestTerm(double variance, double spread) {
        double log = logFactorOfWalk(variance);
        return Math.max(variance, log / power / (1 + power * spread * curvature(log)));
    }

    /** Returns (eˣ − 1 − x)/x², or near 0, where that cancels, a little more. */
    private static double curvature(double x) {
        return x < 1e-3 ? (1 + x) / 2 : (Math.expm1(x) - x) / (x * x);
    }

    /** Returns the B that a finished run certifies, for walkers that meet its joins in the given way. */
    public double bound(Run run, JoinSampler.Effort joins) {
        long drawing = run.tally().joins().stream()
                .filter(join -> !joins.sumsAll(join.leftRows(), join.rightRows(), join.rightRank()))
                .count();
        return bound(run.tally().rowDraws().stream()
                        .mapToDouble(draw -> logFactor(draw.tail()))
                        .sum()
                + run.tally().pairDraws().stream()
                        .mapToDouble(pairs -> logFactorOfPairs(varianceOfPairs(pairs)))
                        .sum()
                + (double) drawing * logFactorOfWalk(joins.variance()));
    }

    /** Returns B, given the sum of the logs of all factors. It is at least 1. */
    public double bound(double logFactors) {
        double logPeak = power * Math.log(power) - (power + 1) * Math.log(power + 1);
        return Math.max(1, Math.exp((logFactors + logPeak - Math.log((1 - SHORTFALL_SHARE) * loss)) / power));
    }
}
