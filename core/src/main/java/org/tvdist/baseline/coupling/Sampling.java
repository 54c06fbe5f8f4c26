package org.tvdist.baseline.coupling;

import org.jspecify.annotations.Nullable;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.job.Job;
import org.tvdist.work.Operation;

/** A remainder, with its sampler if it has enough mass. */
record Sampling(double mass, @Nullable BettingMean mean) {
    /** Work of fewer operations is not worth avoiding. */
    static final double QUICK = 0.2 * Operation.PER_SECOND;

    static Sampling of(Remainder remainder, Job job) {
        boolean resolved = remainder.mass() >= Remainder.SMALLEST_MASS;
        return new Sampling(
                remainder.mass(),
                resolved ? new BettingMean(job, "coupling", remainder.source().get()) : null);
    }

    double cost() {
        return mean == null ? Double.POSITIVE_INFINITY : mean.cost();
    }

    /** Returns whether a tighter bound is not worth seeking. */
    boolean suffices() {
        return mean == null || cost() < QUICK;
    }

    /** Returns the better of the two. One with too little mass shows that the distance is out of range. */
    Sampling or(Sampling other) {
        return other.mean == null || other.cost() < cost() ? other : this;
    }
}
