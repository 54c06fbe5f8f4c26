package org.tvdist.reduction;

import org.tvdist.job.Job;

/** The adaptive schedule's interval, relative to the mean: how wide it is, and what it takes to make it narrow enough. */
final class Interval {
    private final double eta;
    private final double target;
    private final double unseen;
    private final double runsPerVariance;

    /** Uses the η of the attempt that the job begins next. */
    Interval(Plan plan, Job job) {
        eta = job.nextAttempt().eta();
        target = 0.99 * job.epsilon() / (1 + job.epsilon());
        unseen = Math.sqrt(plan.rank()) * Math.log(2 / eta);
        runsPerVariance = Math.pow(quantile(2L * fewestRuns(eta)) / target, 2);
    }

    /** Deeper tails need more runs before their mean is near enough to normal. */
    static int fewestRuns(double eta) {
        return 16 + 2 * (int) Math.max(0, 2 * Math.log(0.05 / eta));
    }

    int fewestRuns() {
        return fewestRuns(eta);
    }

    /** Returns the half-width to reach. */
    double target() {
        return target;
    }

    /** Returns about how many runs of relative variance 1 reach it. */
    double runsPerVariance() {
        return runsPerVariance;
    }

    /** Returns the rows, over all runs, that it takes even if they do not vary at all. */
    double fewestRows() {
        return unseen / target;
    }

    /** Beside the spread stand what no variance shows: mass too rare for any row to have met, and mass that was lost. */
    double halfWidth(Trials.Trial trial) {
        long count = trial.sample().count();
        double spread = quantile(count) * Math.sqrt(trial.sample().relativeVariance() / count);
        return Math.hypot(spread, unseen / ((double) count * trial.budget().rows())) + trial.lost();
    }

    /** A quarter of η is spent on the t interval; the rest pays for skew and for stopping when it looks narrow. */
    private double quantile(long count) {
        return StudentT.upperQuantile(count - 1, eta / 8);
    }
}
