package org.tvdist.reduction;

import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Outcome;
import org.tvdist.numeric.Kernels;
import org.tvdist.spi.Sparsifier;

/** Sizes runs by a discarded pilot, then averages fresh runs until their t interval is narrow enough. */
final class AdaptiveSchedule {
    static final int PILOT_RUNS = 8;

    /** Above this relative variance runs are skewed, and a t interval lies. */
    private static final double CALM = 0.05;

    /** The pilot was lucky if the fresh runs vary this much. */
    private static final double WILD = 0.15;

    /** The part of the interval that may go to mass which the audit finds lost. */
    private static final double LOST_PART = 0.25;

    /** Beyond what keeps a run calm, its candidates should stay in the second-level cache. */
    private static final double CACHE_DOUBLES = 48_000;

    /** Rows × relative variance that few pairs stay under without look-ahead. */
    private static final double EASY = 0.3;

    /** Eight runs measure a variance only to about this factor. Unordered look-ahead, usually best, wins ties. */
    private static final double MARGIN = 2;

    /** A pilot whose mean is this many standard errors below another's has missed mass. */
    private static final double SHORTFALL = 3;

    /** What ordering adds to the price of a row, at most. */
    private static final double ORDERING = 1;

    /** Nanoseconds of pilot after which a sampler that can miss mass is given up: its runs may never be calm. */
    private static final double PATIENCE = 1e10;

    /** The share of the predicted work that one trial of ordering, or of its absence, may take. */
    private static final double TRIAL_SHARE = 0.05;

    /** Finished runs under one budget, with the share of the distance that the audit finds lost in them. */
    private record Trial(Budget budget, Runs.Sample sample, double lost) {
        double squaredError() {
            return sample.relativeVariance() * sample.mean() * sample.mean() / sample.count();
        }

        boolean fallsShortOf(Trial other) {
            return other.sample.mean() - sample.mean() > SHORTFALL * Math.sqrt(squaredError() + other.squaredError());
        }
    }

    private final Plan plan;
    private final Sparsifier sparsifier;
    private final Job job;
    private final Runs runs;
    private final Audit audit;
    private final int fewestRuns;
    private final double target;
    private final double unseen;
    private final double usualSpread;
    private @Nullable LookAhead lookAhead;

    AdaptiveSchedule(Plan plan, Sparsifier sparsifier, Job job) {
        this.plan = plan;
        this.sparsifier = sparsifier;
        this.job = job;
        runs = new Runs(plan, sparsifier, job, true);
        audit = new Audit(plan, this::lookAhead);
        fewestRuns = fewestRuns(job.eta());
        target = 0.99 * job.epsilon() / (1 + job.epsilon());
        unseen = Math.sqrt(plan.rank()) * Math.log(2 / job.eta());
        usualSpread = Math.pow(quantile(2L * fewestRuns) / target, 2);
    }

    /** Deeper tails need more runs before their mean is near enough to normal. */
    static int fewestRuns(double eta) {
        return 16 + 2 * (int) Math.max(0, 2 * Math.log(0.05 / eta));
    }

    /** Returns the rows of the first pilot. */
    static double leastRows(double rank, double sensitivity) {
        return Math.max(64, Math.max(2 * rank, sensitivity / 4));
    }

    private LookAhead lookAhead() {
        if (lookAhead == null) {
            lookAhead = new LookAhead(plan, job);
        }
        return lookAhead;
    }

    Outcome estimate() {
        try {
            Budget least = Budget.plain(
                    (int) leastRows(plan.rank(), plan.sensitivity()),
                    job.options().allPairs());
            return refine(sparsifier.looksAhead() && runs.samples(least) ? chooseGuidance(least) : pilot(least));
        } catch (Job.TimeUp stopped) {
            return runs.unfinished();
        }
    }

    /** Each round returns or at least doubles the rows, and a pilot refuses rows past the heap or the hour. */
    private Outcome refine(Trial first) {
        Trial trial = first;
        // Plain runs may have been chosen on a lucky pilot.
        boolean mayTurnToGuidance = sparsifier.looksAhead();
        while (!trial.sample.isExact()) {
            if (isSound(trial, CALM)) {
                trial = fresh(trial);
                if (trial.sample.isExact()) {
                    break;
                }
                if (isSound(trial, WILD)) {
                    return outcome(trial);
                }
            }
            job.checkTime();
            if (mayTurnToGuidance && !trial.budget.isGuided()) {
                mayTurnToGuidance = false;
                Trial guided = pilot(trial.budget.withFutures(lookAhead().futures(false)));
                if (!beats(trial, guided, MARGIN)) {
                    trial = guided;
                    continue;
                }
            }
            double growth = Math.max(trial.sample.relativeVariance() / CALM, Math.sqrt(trial.lost / mostLost()));
            Budget larger = trial.budget.withRows((int)
                    Math.min(Integer.MAX_VALUE, trial.budget.rows() * Math.max(2, Math.min(8, growth))));
            if (!sparsifier.seesAllMass() && PILOT_RUNS * runCost(larger) > PATIENCE) {
                return runs.unfinished();
            }
            require(Math.max(rowsNeeded(trial), (double) (PILOT_RUNS + fewestRuns) * larger.rows()), larger);
            trial = pilot(larger);
        }
        return runs.exact(trial.sample);
    }

    private double mostLost() {
        return LOST_PART * target;
    }

    private boolean isSound(Trial trial, double variance) {
        return trial.sample.relativeVariance() <= variance && trial.lost <= mostLost();
    }

    private double runCost(Budget budget) {
        return budget.rows() * plan.rowCost(budget.isGuided() ? LookAhead.queries(plan.rank()) : 0);
    }

    /** Gives way to another method, or refuses, if this many more rows are too much work. */
    private void require(double rows, Budget budget) {
        double cost = rows / budget.rows() * runCost(budget);
        job.reconsider(cost);
        job.requireFeasible(cost, "the adaptive schedule needs about " + Memory.count(rows) + " rows");
    }

    private Trial pilot(Budget budget) {
        String what = "calm runs need " + Memory.count(budget.rows()) + " rows or more";
        Memory.require(runs.bytes(budget.rows(), budget.allPairs()), what, "use --sparsifier lewis, or a larger heap");
        return audited(budget, runs.complete("pilot", budget, PILOT_RUNS));
    }

    private Trial audited(Budget budget, Runs.Sample sample) {
        return new Trial(budget, sample, sample.sampled ? audit.lostShare(sample.masses) : 0);
    }

    /** Returns the rows, over all runs, that a pilot predicts. Mass that it lost counts as if each run had met it once. */
    private double rowsNeeded(Trial trial) {
        double variance = trial.sample.relativeVariance() + trial.lost * trial.lost;
        double runsNeeded = Math.max(
                variance * Math.max(usualSpread, fewestRuns / CALM), trial.lost > mostLost() ? 2 * fewestRuns : 0);
        return Math.max(runsNeeded * trial.budget.rows(), unseen / target);
    }

    /** Tries looking ahead, and then ordering, each only where the work left is much more than the trial. */
    private Trial chooseGuidance(Budget least) {
        double price = plan.rowCost(LookAhead.queries(plan.rank())) / plan.rowCost(0) + 0.1;
        double leastGuided = price * (PILOT_RUNS + fewestRuns) * least.rows() + LookAhead.cost(plan.rank());
        // Where even an easy pair would need many rows, a pilot without look-ahead could only lose.
        Trial plain = EASY * usualSpread < leastGuided ? pilot(least) : null;
        if (plain != null && plain.lost <= mostLost() && rowsNeeded(plain) < leastGuided) {
            return plain;
        }
        Trial best = pilot(least.withFutures(lookAhead().futures(false)));
        if (plain != null && beats(plain, best, MARGIN / price)) {
            return plain;
        }
        // What ordering gains depends on the size of a run, so a long job compares at nearer its own size.
        int larger =
                (int) Math.min(rowsNeeded(best) / (PILOT_RUNS / TRIAL_SHARE), CACHE_DOUBLES / plan.doublesPerRow());
        job.reconsider(rowsNeeded(best) / MARGIN / least.rows() * runCost(best.budget));
        if (larger > 2 * least.rows()) {
            best = pilot(best.budget.withRows(larger));
        }
        if (rowsNeeded(best) * price <= 2 * leastGuided) {
            return best;
        }
        Trial ordered = pilot(best.budget.withFutures(lookAhead().futures(true)));
        return beats(ordered, best, MARGIN * (price + ORDERING) / price) ? ordered : best;
    }

    /**
     * Runs that miss mass look calm, so the variance decides last. No run is negative, and all have one mean: of two pilots
     * that disagree, it is the lower that has missed something.
     */
    private boolean beats(Trial challenger, Trial holder, double handicap) {
        if (challenger.fallsShortOf(holder) || challenger.lost > Math.max(holder.lost, mostLost())) {
            return false;
        }
        return holder.fallsShortOf(challenger) || rowsNeeded(challenger) * handicap < rowsNeeded(holder);
    }

    private Trial fresh(Trial pilot) {
        double needed = rowsNeeded(pilot);
        require(Math.max(needed, (double) fewestRuns * pilot.budget.rows()), pilot.budget);
        // Few large runs beat many small ones, since rows that compete cancel each other's errors.
        double rows = Math.min(needed / (1.5 * fewestRuns), CACHE_DOUBLES / plan.doublesPerRow());
        Budget budget =
                pilot.budget.withRows(Math.max(pilot.budget.rows(), (int) rows / Kernels.PANEL * Kernels.PANEL));
        Runs.Sample sample = runs.complete("runs", budget, fewestRuns);
        Trial fresh = audited(budget, sample);
        while (!sample.stopped && sample.sampled && isSound(fresh, WILD) && halfWidth(fresh) > target) {
            double ratio = Math.pow(halfWidth(fresh) / target, 2);
            require((ratio - 1) * sample.count() * budget.rows(), budget);
            // Goes part of the way, since the variance is still uncertain and the quantile will shrink.
            long total = (long) (sample.count() * Math.min(4, 1 + 0.6 * (ratio - 1))) + 2;
            runs.extend(sample, "runs", budget, total + total % 2);
            fresh = audited(budget, sample);
        }
        return fresh;
    }

    /** A quarter of η is spent on the t interval; the rest pays for skew and for stopping when it looks narrow. */
    private double quantile(long count) {
        return StudentT.upperQuantile(count - 1, job.eta() / 8);
    }

    /** Beside the spread stand what no variance shows: mass too rare for any row to have met, and mass that was lost. */
    private double halfWidth(Trial trial) {
        long count = trial.sample.count();
        double spread = quantile(count) * Math.sqrt(trial.sample.relativeVariance() / count);
        return Math.hypot(spread, unseen / ((double) count * trial.budget.rows())) + trial.lost;
    }

    private Outcome outcome(Trial trial) {
        double mean = trial.sample.mean();
        double half = halfWidth(trial) * mean + plan.floor();
        boolean trusted = sparsifier.seesAllMass();
        return new Outcome(
                plan.toDistance(mean),
                trusted ? plan.toDistance(mean - half) : Double.NaN,
                trusted ? plan.toDistance(mean + half) : Double.NaN,
                trusted ? Guarantee.EMPIRICAL : Guarantee.NONE,
                !trial.sample.stopped,
                trial.budget.rows(),
                trial.sample.count());
    }
}
