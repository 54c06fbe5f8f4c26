package org.tvdist.reduction;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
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
    private long started;

    /** The runs made so far under one budget. */
    static final class Sample {
        final SummaryStatistics statistics = new SummaryStatistics();
        final DoubleStream.Builder sums = DoubleStream.builder();
        boolean sampled;
        boolean stopped;
        int rows;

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

    Runs(Plan plan, Sparsifier sparsifier, Job job) {
        this.plan = plan;
        this.job = job;
        workers = new Workers<>(() -> new Run(plan, sparsifier, job));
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
                count = all ? count : Math.min(count, 4 * rows);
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
        extend(sample, stage, budget, count);
        return sample;
    }

    /** Adds runs until there are {@code total}, or the time is up. */
    void extend(Sample sample, String stage, Budget budget, long total) {
        int threads = Memory.threadsThatFit(job.options().threads(), bytes(budget.rows(), budget.allPairs()));
        AtomicLong done = new AtomicLong(sample.count());
        while (sample.count() < total && !sample.stopped) {
            Run.Result[] results = new Run.Result[(int) Math.min(LARGEST_BATCH, total - sample.count())];
            long first = started;
            started += results.length;
            try {
                workers.run(results.length, threads, (run, i) -> {
                    results[i] = run.run(budget, job.random("run", first + i));
                    job.options().progress().report(stage, done.incrementAndGet(), total);
                });
            } catch (Job.TimeUp up) {
                sample.stopped = true;
            }
            for (Run.Result result : results) {
                if (result != null) {
                    sample.statistics.addValue(result.sum());
                    sample.sums.add(result.sum());
                    sample.sampled |= result.sampled();
                    sample.rows = Math.max(sample.rows, result.rows());
                }
            }
        }
    }

    /** Returns the outcome of runs that left nothing to chance. */
    Outcome exact(Sample sample) {
        return Outcome.exact(plan.toDistance(sample.mean()), sample.rows);
    }

    /** Returns the outcome of runs that were stopped before they could support an interval. */
    Outcome unfinished(Sample sample) {
        return Outcome.unknown(plan.toDistance(sample.mean()), sample.rows, sample.count());
    }
}
