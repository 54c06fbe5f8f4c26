package org.tvdist.reduction.walk;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Checkpoints;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Step;
import org.tvdist.work.Stop;

/** Sends batches of walkers through one run's coresets, on all threads. A batch has the same seed whichever thread takes it. */
public final class Walks {
    /** The most batches that are under way or waiting to be handed over. */
    private static final int LARGEST_ROUND = 4096;

    /** The memory for those batches. */
    private static final double ROUND_BYTES = 32 << 20;

    private final Run run;
    private final Checkpoints steps;
    private final Job job;
    private final boolean recordsSymbols;
    private final Workers<Walkers.Workspace> workers;
    private final int threads;
    private final int round;
    private final double ulps;

    /** With {@code recordsSymbols}, each batch tells its walkers' outcomes. */
    public Walks(Run run, PassShape shape, JoinSampler.Effort joins, boolean recordsSymbols, Job job) {
        this.run = run;
        this.job = job;
        this.recordsSymbols = recordsSymbols;
        steps = run.steps();
        RootPairs root = steps.root() instanceof Step.Join join
                        && joins.sharesRoot(join.left().count(), join.right().count())
                ? new RootPairs(join)
                : null;
        workers = new Workers<>(() -> new Walkers.Workspace(joins, root, run.sum()));
        int rows = run.tally().rows();
        // Inside a right subtree, a batch remembers a symbol or a vector for each step.
        double remembered = shape.hasJoins() ? shape.sum(size -> size.joins() ? size.rank() + 2 : 1) : 0;
        double batchBytes = 8.0 * Walkers.BATCH * (shape.rank() + 4 + remembered);
        // At a join, a thread holds a few copies of both coresets and of its walkers' forms. They get a quarter of the
        // heap.
        double threadBytes = shape.most(size ->
                size.joins() ? 8 * 4 * (rows * (size.right().rank() + 2.0) + Walkers.BATCH * size.entries()) : 0);
        threads = Memory.threadsThatFit(job.options().threads(), 4 * threadBytes);
        // With several sections no batch finishes until late in its round, so a round is small unless it repeats the
        // run.
        int wanted = steps.sections() == 1 || steps.repeatsPass() ? LARGEST_ROUND : 4 * threads;
        round = (int) Math.max(threads, Math.min(wanted, ROUND_BYTES / batchBytes));
        ulps = shape.sum(size -> size.joins() ? 4.0 * rows : size.right().outcomes() + 4);
    }

    /** Returns whether every round makes part of the pass again. */
    public boolean repeatsPass() {
        return steps.repeatsPass();
    }

    /**
     * Returns how far rounding may have moved the mean of weights. A walk multiplies as a run does, and its chances are
     * sums too.
     *
     * @param largest the most that a weight can be, or is believed to be
     */
    public double rounding(double mean, double largest) {
        return run.rounding(mean) + largest * ulps * Math.ulp(1.0);
    }

    /**
     * Hands over batches in the order of their numbers. If the time is up, it hands over those that have finished, and
     * throws. A batch that overtook an unfinished one is left out, so that none counts for having been quick.
     *
     * @param random gives a batch's generator from its number
     * @param first the number of the first batch, which is also how many came before, for the progress
     */
    public void send(
            String stage, LongFunction<SplittableRandom> random, long first, long count, Consumer<Walkers.Batch> out) {
        for (long next = first; next < first + count; next += round) {
            Walkers.Batch[] batches = new Walkers.Batch[(int) Math.min(round, first + count - next)];
            long from = next;
            AtomicLong passed = new AtomicLong();
            try {
                walk(
                        batches,
                        i -> random.apply(from + i),
                        () -> job.options()
                                .progress()
                                .report(
                                        stage,
                                        Walkers.BATCH * from
                                                + Walkers.BATCH * passed.incrementAndGet() / steps.sections(),
                                        Walkers.BATCH * (first + count)));
            } finally {
                for (int i = 0; i < batches.length && batches[i] != null; i++) {
                    out.accept(batches[i]);
                }
            }
        }
    }

    /** All batches pass through a section before the next is made, so that a round makes each only once. */
    private void walk(Walkers.Batch[] batches, IntFunction<SplittableRandom> random, Runnable afterSection) {
        Map<Integer, Walkers> underWay = new ConcurrentHashMap<>();
        for (int number = steps.sections() - 1; number >= 0; number--) {
            Checkpoints.Section section = steps.section(number);
            workers.run(batches.length, threads, (workspace, i) -> {
                Walkers walkers = underWay.computeIfAbsent(
                        i, unused -> new Walkers(steps.steps(), recordsSymbols, random.apply(i)));
                for (int at = section.steps().size() - 1; at >= 0; at--) {
                    Stop.check();
                    walkers.descend(section.first() + at, section.steps().get(at), workspace);
                }
                if (section.first() == 0) {
                    batches[i] = walkers.batch();
                    underWay.remove(i);
                }
                afterSection.run();
            });
        }
    }
}
