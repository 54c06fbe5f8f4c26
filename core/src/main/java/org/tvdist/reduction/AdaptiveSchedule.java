package org.tvdist.reduction;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.tvdist.Guarantee;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Outcome;
import org.tvdist.numeric.Block;
import org.tvdist.numeric.Kernels;
import org.tvdist.spi.Sparsifier;

/** Sizes runs by a discarded pilot, then averages fresh runs until their t interval is narrow enough. */
final class AdaptiveSchedule {
    private static final int PILOT_RUNS = 8;

    /** Above this relative variance runs are skewed, and a t interval lies. */
    private static final double CALM = 0.05;

    /** The pilot was lucky if the fresh runs vary this much. */
    private static final double WILD = 0.15;

    /** Beyond what keeps a run calm, its candidates should stay in the second-level cache. */
    private static final double CACHE_DOUBLES = 48_000;

    /** Rows × relative variance that few pairs stay under without look-ahead. */
    private static final double EASY = 0.3;

    /** Eight runs measure a variance only to about this factor. Unordered look-ahead, usually best, wins ties. */
    private static final double MARGIN = 2;

    /** What ordering adds to the price of a row, at most. */
    private static final double ORDERING = 1;

    /** Nanoseconds of pilot after which a sampler that can miss mass is given up: its runs may never be calm. */
    private static final double PATIENCE = 1e10;

    /** The share of the predicted work that one trial of ordering, or of its absence, may take. */
    private static final double TRIAL_SHARE = 0.05;

    private final Plan plan;
    private final Sparsifier sparsifier;
    private final Job job;
    private final Runs runs;
    private final int fewestRuns;
    private final double target;
    private final double unseen;
    private Budget budget;
    private Runs.Sample pilot = new Runs.Sample();

    AdaptiveSchedule(Plan plan, Sparsifier sparsifier, Job job) {
        this.plan = plan;
        this.sparsifier = sparsifier;
        this.job = job;
        runs = new Runs(plan, sparsifier, job);
        // Deeper tails need more runs before their mean is near enough to normal.
        fewestRuns = 16 + 2 * (int) Math.max(0, 2 * Math.log(0.05 / job.eta()));
        target = 0.99 * job.epsilon() / (1 + job.epsilon());
        unseen = Math.sqrt(plan.rank()) * Math.log(2 / job.eta());
        budget = Budget.plain(
                Math.max(64, Math.max(2 * plan.rank(), plan.sensitivity() / 4)),
                job.options().allPairs());
    }

    Outcome estimate() {
        if (sparsifier.looksAhead() && runs.samples(budget)) {
            chooseGuidance();
        } else {
            pilot = runPilot(budget);
        }
        while (!pilot.stopped && !pilot.isExact()) {
            if (pilot.relativeVariance() > CALM || pilot.mean() < plan.size() / 8) {
                double growth = Math.max(2, Math.min(8, pilot.relativeVariance() / CALM));
                budget = budget.withRows((int) Math.min(Integer.MAX_VALUE, budget.rows() * growth));
                if (!sparsifier.seesAllMass() && (double) PILOT_RUNS * budget.rows() * plan.rowCost(0) > PATIENCE) {
                    break;
                }
                Runs.Sample next = runPilot(budget);
                if (next.count() == 0) {
                    break;
                }
                pilot = next;
                continue;
            }
            Runs.Sample fresh = runFresh();
            if (fresh.count() < fewestRuns) {
                return runs.unfinished(fresh.count() < pilot.count() ? pilot : fresh);
            }
            if (fresh.isExact()) {
                return runs.exact(fresh);
            }
            if (fresh.relativeVariance() <= WILD) {
                return outcome(fresh);
            }
            pilot = fresh;
        }
        return pilot.isExact() ? runs.exact(pilot) : runs.unfinished(pilot);
    }

    private Runs.Sample runPilot(Budget tried) {
        String what = "calm runs need " + Memory.count(tried.rows()) + " rows or more";
        Memory.require(runs.bytes(tried.rows(), tried.allPairs()), what, "use --sparsifier lewis, or a larger heap");
        return runs.make("pilot", tried, PILOT_RUNS);
    }

    /** Returns the rows, over all runs, that a pilot predicts for the interval asked for. */
    private double rowsNeeded(Runs.Sample sample) {
        double spread = quantile(2L * fewestRuns) / target;
        return Math.max(
                sample.relativeVariance() * budget.rows() * Math.max(spread * spread, fewestRuns / CALM),
                unseen / target);
    }

    /** Tries looking ahead, and then ordering, each only where the work left is much more than the trial. */
    private void chooseGuidance() {
        double price = plan.rowCost(LookAhead.queries(plan)) / plan.rowCost(0) + 0.1;
        double leastGuided = price * ((PILOT_RUNS + fewestRuns) * budget.rows() + LookAhead.SAMPLE);
        double work = Double.POSITIVE_INFINITY;
        // Where even an easy pair would need many rows, a pilot without look-ahead could only lose.
        if (EASY * Math.pow(quantile(2L * fewestRuns) / target, 2) < leastGuided) {
            pilot = runPilot(budget);
            work = rowsNeeded(pilot);
            if (pilot.stopped || work < leastGuided) {
                return;
            }
        }
        LookAhead lookAhead = new LookAhead(plan, job);
        work = challenge(lookAhead.futures(false), price, work * MARGIN);
        // What ordering gains depends on the size of a run, so a long job compares at nearer its own size.
        int larger = (int) Math.min(work / price / (PILOT_RUNS / TRIAL_SHARE), CACHE_DOUBLES / plan.doublesPerRow());
        if (!pilot.stopped && larger > 2 * budget.rows()) {
            budget = budget.withRows(larger);
            pilot = runPilot(budget);
            work = rowsNeeded(pilot) * price;
        }
        if (!pilot.stopped && work > 2 * leastGuided) {
            challenge(lookAhead.futures(true), price + ORDERING, work / MARGIN);
        }
    }

    /** Adopts the futures if theirs is the first pilot, or predicts less work than the rival. Returns the winner's. */
    private double challenge(List<Block.Future> futures, double price, double rival) {
        Budget guided = budget.withFutures(futures);
        Runs.Sample trial = runPilot(guided);
        double work = rowsNeeded(trial) * price;
        if (pilot.count() == 0 || (!trial.stopped && work < rival)) {
            budget = guided;
            pilot = trial;
            return work;
        }
        return rival;
    }

    private Runs.Sample runFresh() {
        double needed = rowsNeeded(pilot);
        job.requireFeasible(
                needed * plan.rowCost(0), "the adaptive schedule needs about " + Memory.count(needed) + " rows");
        // Few large runs beat many small ones, since rows that compete cancel each other's errors.
        double rows = Math.min(needed / (1.5 * fewestRuns), CACHE_DOUBLES / plan.doublesPerRow());
        budget = budget.withRows(Math.max(budget.rows(), (int) rows / Kernels.PANEL * Kernels.PANEL));
        Runs.Sample fresh = runs.make("runs", budget, fewestRuns);
        while (!fresh.stopped && fresh.sampled && fresh.relativeVariance() <= WILD && halfWidth(fresh) > target) {
            // Goes part of the way, since the variance is still uncertain and the quantile will shrink.
            double ratio = Math.pow(halfWidth(fresh) / target, 2);
            long total = (long) (fresh.count() * Math.min(4, 1 + 0.6 * (ratio - 1))) + 2;
            runs.extend(fresh, "runs", budget, total + total % 2);
        }
        return fresh;
    }

    /** A quarter of η is spent on the t interval; the rest pays for skew and for stopping when it looks narrow. */
    private double quantile(long count) {
        return -new TDistribution(null, count - 1.0).inverseCumulativeProbability(job.eta() / 8);
    }

    /** The second term allows for mass too rare for any row to have met, which no variance shows. */
    private double halfWidth(Runs.Sample sample) {
        double spread = quantile(sample.count()) * Math.sqrt(sample.relativeVariance() / sample.count());
        return Math.hypot(spread, unseen / ((double) sample.count() * budget.rows()));
    }

    private Outcome outcome(Runs.Sample sample) {
        double mean = sample.mean();
        double half = halfWidth(sample) * mean + plan.floor();
        boolean trusted = sparsifier.seesAllMass();
        return new Outcome(
                plan.toDistance(mean),
                trusted ? plan.toDistance(mean - half) : Double.NaN,
                trusted ? plan.toDistance(mean + half) : Double.NaN,
                trusted ? Guarantee.EMPIRICAL : Guarantee.NONE,
                !sample.stopped,
                budget.rows(),
                sample.count());
    }
}
