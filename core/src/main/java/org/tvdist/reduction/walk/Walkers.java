package org.tvdist.reduction.walk;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.QuerySums;
import org.tvdist.numeric.Kernels;
import org.tvdist.reduction.pass.Step;
import org.tvdist.work.Counter;

/**
 * A batch of walkers. Each draws one outcome backwards through a run's coresets, from the root's step to the first, and
 * carries an importance weight whose mean is Σ|row| at the root of a run that sampled nothing (docs/theory.md).
 *
 * <p>A query y is always scaled so that its node's coreset gives Σ |a·y| = 1. So a step multiplies the weight by the sum
 * that it chose from, and nothing overflows. A walker whose sum is 0 goes on with the weight 0.
 */
public final class Walkers {
    /** The walkers of a batch, which share a stream of random numbers. */
    public static final int BATCH = 16;

    /** The scalar steps with which a walker draws a symbol and rescales its weight, whatever the sizes. */
    private static final int CHOICE_STEPS = 16;

    /**
     * The segments into which a walk is cut to measure its variance. Single steps would not do, since the factors
     * of neighbouring steps are correlated.
     */
    private static final int SEGMENTS = 8;

    /**
     * What a batch found.
     *
     * @param signs for each walker, the sign of P − Q at its outcome
     * @param segmentVariance the variance among the walkers of Σ ln factor over a segment of steps, added up over the
     *     segments. It shows a long tail even where the factors of a walker have happened to cancel.
     * @param symbols if they were asked for, each step's symbol for each walker; none at a join
     */
    public record Batch(double[] weights, double[] signs, double segmentVariance, int[][] symbols) {}

    /** One thread's buffers, which hold nothing between two steps. */
    static final class Workspace {
        private final QuerySums sums = new QuerySums();
        private final JoinSampler joins;
        private final @Nullable RootPairs root;
        private final double runSum;
        private double[] pulled = new double[0];
        private double[] scratch = new double[0];
        private double[] terms = new double[0];

        Workspace(JoinSampler.Effort effort, @Nullable RootPairs root, double runSum) {
            this.root = root;
            this.runSum = runSum;
            joins = new JoinSampler(effort);
        }

        private void reserve(Step.Extend step) {
            if (pulled.length < BATCH * step.symbols() * step.inner()) {
                pulled = new double[BATCH * step.symbols() * step.inner()];
            }
            if (scratch.length < Kernels.PANEL * (step.rank() + BATCH)) {
                scratch = new double[Kernels.PANEL * (step.rank() + BATCH)];
            }
            if (terms.length < BATCH * step.symbols()) {
                terms = new double[BATCH * step.symbols()];
            }
        }
    }

    private final int steps;
    private final SplittableRandom random;
    private final Ancestors ancestors = new Ancestors();
    private final double[] weights = new double[BATCH];
    private final double[] signs = new double[BATCH];
    private final int[][] symbols;
    private double[] queries = new double[BATCH];
    private double[] atSegmentStart;
    private double segmentVariance;

    Walkers(int steps, boolean recordsSymbols, SplittableRandom random) {
        this.steps = steps;
        this.random = random;
        symbols = new int[recordsSymbols ? steps : 0][0];
        Arrays.fill(weights, 1);
        Arrays.fill(queries, 1);
        atSegmentStart = weights.clone();
    }

    Batch batch() {
        return new Batch(weights, signs, segmentVariance, symbols);
    }

    /** Goes back through the run's step of this index. */
    void descend(int index, Step step, Workspace workspace) {
        if (step instanceof Step.Extend extend) {
            record(index, extend(extend, workspace));
        } else if (step instanceof Step.Join join) {
            join(join, index == steps - 1, workspace);
        } else {
            record(index, start(((Step.Start) step).rows(), workspace));
        }
        if (index % ((steps + SEGMENTS - 1) / SEGMENTS) == 0) {
            endSegment();
        }
    }

    private void endSegment() {
        double[] logs = IntStream.range(0, BATCH)
                .filter(walker -> weights[walker] > 0)
                .mapToDouble(walker -> Math.log(weights[walker] / atSegmentStart[walker]))
                .toArray();
        segmentVariance += logs.length > 1 ? StatUtils.variance(logs) : 0;
        atSegmentStart = weights.clone();
    }

    private void record(int index, int[] chosen) {
        if (symbols.length > 0) {
            symbols[index] = chosen;
        }
    }

    private int[] extend(Step.Extend step, Workspace workspace) {
        workspace.reserve(step);
        int inner = step.inner();
        double[] pulled = workspace.pulled;
        double[] terms = workspace.terms;
        Matrices.eachTimes(step.matrices(), step.symbols(), inner, queries, pulled, workspace.scratch);
        workspace.sums.of(step.parents(), pulled, BATCH * step.symbols(), terms);
        Counter.addCall(0, 0, BATCH * (CHOICE_STEPS + 3.0 * step.symbols() + inner));
        if (inner != step.rank()) {
            queries = new double[BATCH * inner];
        }
        int[] chosen = new int[BATCH];
        for (int walker = 0; walker < BATCH; walker++) {
            double total = Categorical.total(terms, walker, BATCH, step.symbols());
            chosen[walker] = Categorical.among(terms, walker, BATCH, step.symbols(), total, random);
            weights[walker] *= total;
            int child = chosen[walker] * BATCH + walker;
            double scale = scale(walker, terms[child]);
            for (int i = 0; i < inner; i++) {
                queries[walker * inner + i] = scale * pulled[child * inner + i];
            }
        }
        ancestors.extended(step, chosen);
        return chosen;
    }

    /** Returns what scales a query of this sum to 1. A walker that meets no row scores 0. */
    private double scale(int walker, double sum) {
        if (sum >= Double.MIN_NORMAL) {
            return 1 / sum;
        }
        weights[walker] = 0;
        return 0;
    }

    private void join(Step.Join step, boolean isRoot, Workspace workspace) {
        Block left = step.left();
        Block right = step.right();
        double[] forms = Ancestors.forms(step, queries);
        int[] rows = new int[BATCH];
        double[] sums = new double[BATCH];
        if (isRoot && workspace.root != null) {
            workspace.root.choose(random, rows, sums);
        } else {
            workspace.joins.choose(step, forms, isRoot ? workspace.runSum : 1, isRoot, random, rows, sums);
        }
        ancestors.enteredRight(step, queries);
        int rank = step.rightRank();
        double[] ofRight = new double[BATCH * rank];
        Counter.addCall(0, 0, (double) BATCH * rank * step.leftRank());
        for (int walker = 0; walker < BATCH; walker++) {
            weights[walker] *= sums[walker];
            for (int at = walker * rank; at < (walker + 1) * rank && sums[walker] > 0; at++) {
                ofRight[at] = left.dot(rows[walker], forms, at * step.leftRank());
            }
        }
        turnTo(right, ofRight, workspace);
    }

    /** Turns to another coreset, with these queries. */
    private void turnTo(Block coreset, double[] unscaled, Workspace workspace) {
        double[] sums = new double[BATCH];
        workspace.sums.of(coreset, unscaled, BATCH, sums);
        queries = unscaled;
        for (int walker = 0, at = 0; walker < BATCH; walker++) {
            double scale = scale(walker, sums[walker]);
            for (int i = 0; i < coreset.columns(); i++) {
                queries[at++] *= scale;
            }
        }
    }

    /**
     * Returns each walker's symbol at a leaf that starts a subtree. Its coreset is complete, so its factor is 1. The
     * walk then turns to the next subtree on the left.
     */
    private int[] start(Block rows, Workspace workspace) {
        int rank = rows.columns();
        int[] chosen = new int[BATCH];
        double[] terms = new double[rows.count()];
        double[] features = new double[BATCH * rank];
        Counter.addCall(0, 0, BATCH * (CHOICE_STEPS + (rank + 3.0) * terms.length));
        for (int walker = 0; walker < BATCH; walker++) {
            for (int symbol = 0; symbol < terms.length; symbol++) {
                terms[symbol] = Math.abs(rows.dot(symbol, queries, walker * rank));
            }
            chosen[walker] =
                    Categorical.among(terms, 0, 1, terms.length, Categorical.total(terms, 0, 1, terms.length), random);
            signs[walker] = Math.signum(rows.dot(chosen[walker], queries, walker * rank));
            for (int i = 0; i < rank; i++) {
                features[walker * rank + i] = rows.get(chosen[walker], i);
            }
        }
        ancestors.finished(features).ifPresent(turn -> turnTo(turn.coreset(), turn.queries(), workspace));
        return chosen;
    }
}
