package org.tvdist.reduction.pass;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.job.Answer;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.basis.Query;

/**
 * A finished pass. Sums are in the root's unit, a power of two that may lie below the range of a double.
 *
 * @param operations those that it counted
 * @param query P − Q at the root
 * @param sum Σ|row| at the root, an unbiased estimate of the distance
 * @param kept the steps, if the run was made for walkers
 */
public record Run(
        Sizes sizes,
        Precision<?> precision,
        double operations,
        Tally tally,
        Query query,
        double sum,
        @Nullable Checkpoints kept) {
    public Checkpoints steps() {
        return Objects.requireNonNull(kept);
    }

    public double toDistance(double value) {
        return Math.scalb(value, query.exponent());
    }

    /** Returns how far rounding may have moved a sum of this size, in working precision and in doubles. */
    public double rounding(double value) {
        return query.error() + value * tally.relativeRounding();
    }

    /** Returns whether the rounding in working precision is at most this share of the run's estimate. */
    public boolean resolves(double share) {
        return query.error() <= share * Math.max(sum, query.size());
    }

    /** Returns whether its sum can be called exact, given enough digits in working precision. */
    public boolean canBeExact() {
        return !tally.sampled() && tally.relativeRounding() <= Answer.EXACT_ROUNDING;
    }
}
