package org.tvdist.reduction;

import org.tvdist.Guarantee;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Outcome;
import org.tvdist.numeric.Kernels;
import org.tvdist.reduction.Trials.Trial;
import org.tvdist.spi.Sparsifier;

/** Sizes runs by a discarded pilot, then averages fresh runs until their t interval is narrow enough. */
final class AdaptiveSchedule {
    /** If the fresh runs have a higher relative variance than this, the pilot underestimated it. */
    private static final double MAX_SAMPLE_VARIANCE = 0.15;

    /** Nanoseconds of pilot after which a sampler that can miss mass is given up: its variance may never fall. */
    private static final double MAX_UNGUARANTEED_PILOT_NANOS = 1e10;

    private final Plan plan;
    private final Sparsifier sparsifier;
    private final Job job;
    private final Runs runs;
    private final Trials trials;
    private final Guidance guidance;
    private Interval interval;

    AdaptiveSchedule(Plan plan, Sparsifier sparsifier, Job job) {
        this.plan = plan;
        this.sparsifier = sparsifier;
        this.job = job;
        runs = new Runs(plan, sparsifier, job, true);
        interval = new Interval(plan, job);
        trials = new Trials(plan, runs, interval, job);
        guidance = new Guidance(plan, trials, interval, job);
    }

    /** Returns the rows of the first pilot. */
    static double leastRows(double rank, double sensitivity) {
        return Math.max(64, Math.max(2 * rank, sensitivity / 4));
    }

    Outcome estimate() {
        Budget least = Budget.plain(
                (int) leastRows(plan.rank(), plan.sensitivity()), job.options().allPairs());
        try {
            return refine(
                    sparsifier.looksAhead() && runs.samples(least) ? guidance.choose(least) : trials.pilot(least));
        } catch (Job.TimeUp stopped) {
            return runs.unfinished();
        }
    }

    /** All rounds but one return or at least double the rows, and rows past the heap or the hour are refused. */
    private Outcome refine(Trial first) {
        Trial trial = first;
        boolean mayTurnToGuidance =
                sparsifier.looksAhead() && first.budget().clusters() < LookAhead.queries(plan.rank());
        while (!trial.sample().isExact()) {
            if (isSound(trial, Trials.MAX_PILOT_VARIANCE)) {
                trial = fresh(trial);
                if (trial.sample().isExact()) {
                    break;
                }
                if (isSound(trial, MAX_SAMPLE_VARIANCE)) {
                    return outcome(trial);
                }
                // These runs are given up with their share of η, so the next interval needs a share of its own.
                interval = new Interval(plan, job);
                job.beginAttempt();
            }
            job.checkTime();
            if (mayTurnToGuidance) {
                mayTurnToGuidance = false;
                trial = guidance.reconsider(trial);
                continue;
            }
            Budget larger = grown(trial);
            if (!sparsifier.seesAllMass()
                    && trials.cost((double) Trials.PILOT_RUNS * larger.rows(), larger) > MAX_UNGUARANTEED_PILOT_NANOS) {
                return runs.unfinished();
            }
            double least = (double) (Trials.PILOT_RUNS + interval.fewestRuns()) * larger.rows();
            require(Math.max(trials.rowsNeeded(trial), least), larger);
            trial = trials.pilot(larger);
        }
        return runs.exact(trial.sample());
    }

    private boolean isSound(Trial trial, double variance) {
        return trial.sample().relativeVariance() <= variance && trial.lost() <= trials.mostLost();
    }

    private Budget grown(Trial trial) {
        double growth = Math.max(
                trial.sample().relativeVariance() / Trials.MAX_PILOT_VARIANCE,
                Math.sqrt(trial.lost() / trials.mostLost()));
        double rows = trial.budget().rows() * Math.max(2, Math.min(8, growth));
        return trial.budget().withRows((int) Math.min(Integer.MAX_VALUE, rows));
    }

    /** Gives way to another method, or refuses, if this many more rows are too much work. */
    private void require(double rows, Budget budget) {
        double cost = trials.cost(rows, budget);
        job.reconsider(cost);
        job.requireFeasible(cost, "the adaptive schedule needs about " + Memory.count(rows) + " rows");
    }

    private Trial fresh(Trial pilot) {
        int fewestRuns = interval.fewestRuns();
        int pilotRows = pilot.budget().rows();
        double needed = trials.rowsNeeded(pilot);
        require(Math.max(needed, (double) fewestRuns * pilotRows), pilot.budget());
        // Few large runs beat many small ones, since rows that compete cancel each other's errors.
        double rows = Math.min(needed / (1.5 * fewestRuns), trials.cachedRows());
        Budget budget = pilot.budget().withRows(Math.max(pilotRows, (int) rows / Kernels.PANEL * Kernels.PANEL));
        Runs.Sample sample = runs.complete("runs", budget, fewestRuns);
        while (true) {
            Trial fresh = trials.audited(budget, sample);
            double ratio = Math.pow(interval.halfWidth(fresh) / interval.target(), 2);
            if (sample.stopped || !sample.sampled || !isSound(fresh, MAX_SAMPLE_VARIANCE) || ratio <= 1) {
                return fresh;
            }
            require((ratio - 1) * sample.count() * budget.rows(), budget);
            // Goes part of the way, since the variance is still uncertain and the quantile will shrink.
            long total = (long) (sample.count() * Math.min(4, 1 + 0.6 * (ratio - 1))) + 2;
            runs.extend(sample, "runs", budget, total + total % 2);
        }
    }

    private Outcome outcome(Trial trial) {
        double mean = trial.sample().mean();
        double half = interval.halfWidth(trial) * mean + plan.rounding(mean);
        boolean trusted = sparsifier.seesAllMass();
        return new Outcome(
                plan.toDistance(mean),
                trusted ? plan.toDistance(mean - half) : Double.NaN,
                trusted ? plan.toDistance(mean + half) : Double.NaN,
                trusted ? Guarantee.EMPIRICAL : Guarantee.NONE,
                !trial.sample().stopped,
                trial.budget().rows(),
                trial.sample().count());
    }
}
