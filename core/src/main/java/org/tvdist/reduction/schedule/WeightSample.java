package org.tvdist.reduction.schedule;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;

/** The weights of walkers through one run, and the empirical interval that they give. */
final class WeightSample {
    /** The first weights are kept, for the lower bound of a job that is stopped. More would hardly raise it. */
    private static final int MOST_KEPT = 4096;

    private final Walks walks;
    private final SummaryStatistics weights = new SummaryStatistics();
    private final ResizableDoubleArray first = new ResizableDoubleArray();
    private double segmentVariance;

    WeightSample(Walks walks) {
        this.walks = walks;
    }

    void add(Walkers.Batch batch) {
        Arrays.stream(batch.weights()).forEach(weights::addValue);
        if (first.getNumElements() < MOST_KEPT) {
            first.addElements(batch.weights());
        }
        segmentVariance += batch.segmentVariance() * batch.weights().length;
    }

    long count() {
        return weights.getN();
    }

    double mean() {
        return weights.getMean();
    }

    /**
     * Returns the weights' variance over their squared mean. Walkers that all scored 0 have seen nothing, so their
     * variance is taken as large.
     */
    double relativeVariance() {
        return mean() > 0 ? weights.getVariance() / (mean() * mean()) : count();
    }

    /** Returns the variance of a log weight, as the walks' segments or the weights themselves show it. */
    double logWeightVariance() {
        return Math.max(segmentVariance / count(), Math.log1p(relativeVariance()));
    }

    /**
     * Returns the interval's half-width, relative to the mean. A quarter of η is spent on the t interval; the rest pays for
     * skew, and for stopping when it looks narrow. Beside it stands the share of the distance that no walker may have met.
     */
    double halfWidth(double eta) {
        double studentWidth = StudentT.upperQuantile(count() - 1, eta / 8) * Math.sqrt(relativeVariance() / count());
        return Math.hypot(studentWidth, Math.log(2 / eta) / count());
    }

    /** Returns whether the half-width is at most this. The t quantile is slow to find, and its square is above ln(1/η). */
    boolean isWithin(double halfWidth, double eta) {
        return relativeVariance() * Math.log(1 / eta) / count() <= halfWidth * halfWidth && halfWidth(eta) <= halfWidth;
    }

    /**
     * Returns the predicted number of walkers that give this half-width, where their weights have this relative
     * variance.
     */
    static double walkersFor(double halfWidth, double variance, double eta) {
        double halfStudentWalkers = Math.pow(StudentT.upperQuantile(200, eta / 8) / halfWidth, 2) * variance / 2;
        return halfStudentWalkers + Math.hypot(halfStudentWalkers, Math.log(2 / eta) / halfWidth);
    }

    double rounding() {
        return walks.rounding(mean(), weights.getMax());
    }

    /** Returns a number that exceeds the weights' true mean with chance at most η. */
    double lowerBound(double eta) {
        return LowerBound.of(first.getElements(), eta) - rounding();
    }
}
