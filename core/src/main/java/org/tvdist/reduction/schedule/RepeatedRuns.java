package org.tvdist.reduction.schedule;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.tvdist.Guarantee;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.plan.StepCost;
import org.tvdist.reduction.run.CertifiedRun;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.run.SingleRun;
import org.tvdist.spi.CertifiedSparsifier;

/**
 * The proof for a sparsifier that promises only a variance: many runs whose relative variance is certified step by step,
 * combined by a robust mean (docs/theory.md).
 */
public final class RepeatedRuns {
    /** The most relative variance of one run. Less needs larger runs; more wastes rows, by the factor v / ln(1 + v). */
    static final double RUN_VARIANCE = 0.25;

    /** The share of an attempt's η for the result of all its runs. The rest serves a job that is stopped. */
    private static final double FINISHED_SHARE = 0.95;

    /** Each prefix of the runs that a stopped job may use is this share of the next longer one. */
    private static final double PREFIX_RATIO = 0.75;

    /** Results are held a round at a time, so that memory does not grow with the number of runs asked for. */
    private static final int LARGEST_ROUND = 4096;

    private record Result(double sum, boolean sampled, int rows) {}

    private final Plan plan;
    private final Job job;
    private final PlanShape shape;
    private final Workers<CertifiedRun> workers;
    private final ResizableDoubleArray sums = new ResizableDoubleArray();
    private boolean sampled;
    private int rows;

    public RepeatedRuns(Plan plan, CertifiedSparsifier sparsifier, Job job) {
        this.plan = plan;
        this.job = job;
        shape = PlanShape.of(plan);
        CertifiedRun.Budget budget = budget(shape, job);
        workers = new Workers<>(() -> new CertifiedRun(plan, sparsifier, budget));
    }

    /** Returns the budget that gives every draw the same variance. The root draws no rows. */
    static CertifiedRun.Budget budget(PlanShape shape, Job job) {
        double variance = stepVariance(shape);
        return CertifiedRun.Budget.of(variance, job.options().allPairs() ? 0 : variance);
    }

    private static double stepVariance(PlanShape shape) {
        return Math.expm1(Math.log1p(RUN_VARIANCE) / Math.max(1, shape.draws() - 1));
    }

    /** Returns the runs with which the next attempt reaches ε. A hundredth of it is left for the plan's rounding. */
    private static double runsNeeded(Job job) {
        return Catoni.valuesNeeded(
                RUN_VARIANCE,
                0.99 * job.epsilon(),
                FINISHED_SHARE * job.nextAttempt().eta());
    }

    /** Returns the predicted operations. A domain that fits the rows takes no more than its first runs. */
    public static double cost(PlanShape shape, Job job) {
        double variance = stepVariance(shape);
        double oneRun = shape.sum(size -> {
            double candidates = Math.min(size.whole().outcomes(), size.entries() / variance);
            return StepCost.forming(
                            candidates,
                            size.joins() ? size.entries() : size.left().rank(),
                            size.rank())
                    + ProofDesign.certifiedDrawCost(
                            candidates, Math.min(candidates, size.rank() / variance), size.rank());
        });
        boolean complete = shape.most(
                        size -> size.left().outcomes() * variance / size.left().rank())
                <= 1;
        return oneRun * (complete && shape.isChain() ? 2 : runsNeeded(job));
    }

    public Answer estimate() {
        double needed = runsNeeded(job);
        double variance = stepVariance(shape);
        String what = "the proven schedule needs " + Memory.count(needed) + " runs of "
                + Memory.count(plan.rank() / variance) + " rows";
        double widest = Math.max(plan.rank(), shape.most(size -> size.joins() ? size.entries() / 4 : 0)) / variance;
        double bytes = SingleRun.bytes(plan, 1.5 * widest, job.options().allPairs());
        Memory.require(bytes, what, "use Schedule.ADAPTIVE");
        job.reconsider(cost(shape, job));
        job.requireFeasible(cost(shape, job), what);
        Attempt attempt = job.beginAttempt();
        int threads = Memory.threadsThatFit(job.options().threads(), bytes);
        try {
            extend(2, attempt, threads);
            if (!sampled) {
                return plan.exact(sums.getElement(0), rows, job.epsilon());
            }
            extend((long) needed, attempt, threads);
        } catch (Job.TimeUp up) {
            return stopped(needed, attempt);
        }
        return answer(sums.getNumElements(), 0.99 * job.epsilon(), true);
    }

    /** Adds runs until there are {@code total}. Run i has the same seed whichever thread takes it. */
    private void extend(long total, Attempt attempt, int threads) {
        AtomicLong done = new AtomicLong(sums.getNumElements());
        while (sums.getNumElements() < total) {
            long first = attempt.stream(sums.getNumElements());
            Result[] results = new Result[(int) Math.min(LARGEST_ROUND, total - sums.getNumElements())];
            try {
                workers.run(results.length, threads, (run, i) -> {
                    double sum =
                            Coresets.sum(plan, run, job.random("run", first + i).nextLong(), job);
                    results[i] = new Result(sum, run.sampled(), run.rows());
                    job.options().progress().report("runs", done.incrementAndGet(), total);
                });
            } finally {
                // A run that overtook an unfinished one is left out, so that no run counts for having been quick.
                for (int i = 0; i < results.length && results[i] != null; i++) {
                    sums.addElement(results[i].sum);
                    sampled |= results[i].sampled;
                    rows = Math.max(rows, results[i].rows);
                }
            }
        }
    }

    /**
     * Returns the answer of a job that was stopped. How many runs finish may depend on their values, and the theorem
     * needs a number that does not. So it is applied to prefixes whose lengths are fixed in advance. Each gets an equal
     * share of η, and so does the lower bound.
     */
    private Answer stopped(double needed, Attempt attempt) {
        double[] lengths = DoubleStream.iterate(
                        needed, length -> length >= 1, length -> Math.floor(PREFIX_RATIO * length))
                .skip(1)
                .toArray();
        double eta = (1 - FINISHED_SHARE) * attempt.eta() / (lengths.length + 1);
        int prefix = (int) Arrays.stream(lengths)
                .filter(length -> length <= sums.getNumElements())
                .max()
                .orElse(0);
        double epsilon = Catoni.epsilonFor(RUN_VARIANCE, prefix, eta);
        if (!Double.isNaN(epsilon)) {
            return answer(prefix, epsilon, false);
        }
        double mean = Arrays.stream(sums.getElements()).average().orElse(Double.NaN);
        double lower = LowerBound.of(sums.getElements(), eta) - plan.rounding(mean);
        return lower > 0
                ? new Answer(
                        plan.toDistance(mean),
                        plan.toDistance(lower),
                        1,
                        Guarantee.PROVEN,
                        false,
                        rows,
                        sums.getNumElements())
                : Answer.unknown(plan.toDistance(mean), rows, sums.getNumElements());
    }

    private Answer answer(int runs, double epsilon, boolean converged) {
        double mean = Catoni.mean(Arrays.copyOf(sums.getElements(), runs), RUN_VARIANCE, epsilon);
        return new Answer(
                plan.toDistance(mean),
                plan.toDistance(mean / (1 + epsilon) - plan.rounding(mean)),
                plan.toDistance(mean / (1 - epsilon) + plan.rounding(mean / (1 - epsilon))),
                Guarantee.PROVEN,
                converged,
                rows,
                runs);
    }
}
