package org.tvdist.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Outcome;
import org.tvdist.job.Workers;
import org.tvdist.spi.Sparsifier;

/** Makes batches of independent runs on all threads. Run i of a batch has the same seed whichever thread takes it. */
final class Runs {
    /** Results are held a batch at a time, so that memory does not grow with the number of runs asked for. */
    private static final int LARGEST_BATCH = 4096;

    private final Plan plan;
    private final Job job;
    private final Workers<Run> workers;
    private final boolean audited;
    private final boolean trusted;
    private final List<Sample> samples = new ArrayList<>();
    private long started;
    private @Nullable Attempt attempt;

    /** The runs made so far under one budget. */
    static final class Sample {
        final SummaryStatistics statistics = new SummaryStatistics();
        final ResizableDoubleArray sums = new ResizableDoubleArray();

        /** What the audit measured in the first runs. */
        final List<double[][]> masses = new ArrayList<>();

        boolean sampled;
        boolean stopped;
        int rows;

        private void add(Run.Result result) {
            statistics.addValue(result.sum());
            sums.addElement(result.sum());
            sampled |= result.sampled();
            rows = Math.max(rows, result.rows());
            if (result.masses().length > 0) {
                masses.add(result.masses());
            }
        }

        long count() {
            return statistics.getN();
        }

        /** Returns whether a run has finished, and none left anything to chance. */
        boolean isExact() {
            return count() > 0 && !sampled;
        }

        double mean() {
            return statistics.getMean();
        }

        /** Runs that all gave 0 have seen nothing, so their spread is taken as large. */
        double relativeVariance() {
            return mean() > 0 ? statistics.getVariance() / (mean() * mean()) : count();
        }
    }

    Runs(Plan plan, Sparsifier sparsifier, Job job, boolean audited) {
        this.plan = plan;
        this.audited = audited;
        trusted = sparsifier.seesAllMass();
        this.job = job;
        workers = new Workers<>(() -> new Run(plan, sparsifier, job));
    }

    /** Returns the attempt that these runs belong to, which the first of them begins. */
    Attempt attempt() {
        if (attempt == null) {
            attempt = job.beginAttempt();
        }
        return attempt;
    }

    /** Returns the memory of one run, following the coreset's growth up the tree. */
    double bytes(double rows, boolean allPairs) {
        Deque<Double> counts = new ArrayDeque<>();
        double most = 0;
        for (Step step : plan.steps()) {
            double count;
            if (step instanceof Step.Start start) {
                count = start.rows().count();
            } else if (step instanceof Step.Extend extend) {
                count = counts.pop() * extend.symbols();
            } else {
                double right = counts.pop();
                count = counts.pop() * right;
                boolean all = allPairs || right <= Pairing.fewRows(((Step.Join) step).rightRank());
                count = all ? count : Math.min(count, 5 * rows);
            }
            double held = Math.min(count, rows);
            most = Math.max(most, 8 * (count * (2 * step.rank() + 6.0) + held * step.rank() * (counts.size() + 1)));
            counts.push(held);
        }
        return most;
    }

    /** Returns whether the domain is large enough that a run may have to leave something to chance. */
    boolean samples(Budget budget) {
        double outcomes = 1;
        for (Step step : plan.steps().subList(0, plan.steps().size() - 1)) {
            outcomes *= step instanceof Step.Extend extend
                    ? extend.symbols()
                    : step instanceof Step.Start start ? start.rows().count() : 1;
        }
        return outcomes > budget.rows();
    }

    Sample make(String stage, Budget budget, long count) {
        Sample sample = new Sample();
        samples.add(sample);
        extend(sample, stage, budget, count);
        return sample;
    }

    /** Makes all the runs, or throws {@link Job.TimeUp}. */
    Sample complete(String stage, Budget budget, long count) {
        Sample sample = make(stage, budget, count);
        if (sample.stopped) {
            job.checkTime();
        }
        return sample;
    }

    /** Adds runs until there are {@code total}, or the time is up. */
    void extend(Sample sample, String stage, Budget budget, long total) {
        int threads = Memory.threadsThatFit(job.options().threads(), bytes(budget.rows(), budget.allPairs()));
        AtomicLong done = new AtomicLong(sample.count());
        while (sample.count() < total && !sample.stopped) {
            Run.Result[] results = new Run.Result[(int) Math.min(LARGEST_BATCH, total - sample.count())];
            long first = attempt().stream(started);
            started += results.length;
            try {
                workers.run(results.length, threads, (run, i) -> {
                    results[i] =
                            run.run(budget, audited && sample.count() + i < Audit.RUNS, job.random("run", first + i));
                    job.options().progress().report(stage, done.incrementAndGet(), total);
                });
            } catch (Job.TimeUp up) {
                sample.stopped = true;
            }
            // A run that overtook an unfinished one is left out, so that no run counts for having been quick.
            for (int i = 0; i < results.length && results[i] != null; i++) {
                sample.add(results[i]);
            }
        }
    }

    /** Returns the outcome of runs that left nothing to chance. It is exact unless very many steps round too much. */
    Outcome exact(Sample sample) {
        double sum = sample.mean();
        double rounding = plan.rounding(sum);
        // The plan's floor is left out here: where it is too high, the plan is made again in higher precision.
        return plan.runRounding(sum) <= Outcome.EXACT_ROUNDING * sum
                ? Outcome.exact(plan.toDistance(sum), sample.rows)
                : Outcome.between(
                        plan.toDistance(sum - rounding), plan.toDistance(sum + rounding), job.epsilon(), sample.rows);
    }

    /**
     * Returns what all runs so far support, if they cannot support an interval: the best of the samples' lower bounds,
     * the j-th with a share 1/(j(j+1)) of η. The estimate is the mean of the sample that gave it.
     */
    Outcome unfinished() {
        return unfinished(attempt().eta());
    }

    /** The same, within a part of the attempt's η. */
    Outcome unfinished(double eta) {
        Outcome best = Outcome.unknown(Double.NaN, 0, 0);
        for (int j = 1; j <= samples.size(); j++) {
            Sample sample = samples.get(j - 1);
            double lower =
                    LowerBound.of(sample.sums.getElements(), eta / (j * (j + 1.0))) - plan.rounding(sample.mean());
            Outcome found = new Outcome(
                    plan.toDistance(sample.mean()),
                    plan.toDistance(lower),
                    1,
                    trusted && lower > 0 ? Guarantee.PROVEN : Guarantee.NONE,
                    false,
                    sample.rows,
                    sample.count());
            best = sample.count() > 0 && found.lower() >= best.lower() ? found : best;
        }
        return best;
    }
}
