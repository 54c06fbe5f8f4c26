package org.tvdist.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;
import org.tvdist.job.Job;
import org.tvdist.numeric.Block;

/**
 * Runs the reduction backwards from the root, to give each step a summary of the queries that its rows will meet. They
 * only steer the sampling, so a poor sample costs variance and never bias.
 */
final class LookAhead {
    /** The queries carried backwards. Finding them costs about as much as a run of this many rows. */
    static final int SAMPLE = 256;

    /** The queries of one subtree: a weighted sample, the sums of its clusters, and the exact sum of all. */
    private record Queries(Block sample, double[] centres, double[] sum) {}

    private final List<Block.Future> futures = new ArrayList<>();
    private final Thinner thinner = new Thinner();
    private final Block candidates = new Block();
    private final RandomGenerator random;

    private final QueryClusters clusters;

    LookAhead(Plan plan, Job job) {
        random = job.random("look-ahead", 0);

        clusters = new QueryClusters(queries(plan), SAMPLE, plan.rank());
        Deque<Queries> waiting = new ArrayDeque<>();
        waiting.push(new Queries(
                Block.of(new double[][] {{1}}), Arrays.copyOf(new double[] {1}, queries(plan)), new double[] {1}));
        for (int s = plan.steps().size() - 1; s >= 0; s--) {
            job.checkTime();
            Queries here = waiting.pop();
            futures.add(new Block.Future(here.centres(), here.sum()));
            Step step = plan.steps().get(s);
            if (step instanceof Step.Extend extend) {
                double[] back = transpose(extend.matrices(), extend.symbols(), extend.inner(), extend.rank());
                double[] total = new double[extend.inner() * extend.rank()];
                for (int i = 0; i < back.length; i++) {
                    total[i % total.length] += back[i];
                }
                waiting.push(pull(here, back, total, extend.inner()));
            } else if (step instanceof Step.Join join) {
                waiting.push(pull(here, join, true));
                waiting.push(pull(here, join, false));
            }
        }
        Collections.reverse(futures);
    }

    static int queries(Plan plan) {
        return queries(plan.rank());
    }

    static int queries(int rank) {
        return Math.min(64, Math.max(8, 4 * ((rank + 1) / 2)));
    }

    /** Returns each step's future; rows are ordered by it only if asked. */
    List<Block.Future> futures(boolean ordered) {
        return ordered
                ? futures
                : futures.stream()
                        .map(future -> new Block.Future(future.queries(), null))
                        .toList();
    }

    /** Transposes each of several column-major matrices that lie side by side. */
    private static double[] transpose(double[] matrices, int count, int rows, int columns) {
        double[] turned = new double[matrices.length];
        for (int m = 0, at = 0; m < count; m++) {
            for (int column = 0; column < columns; column++) {
                for (int row = 0; row < rows; row++) {
                    turned[(m * rows + row) * columns + column] = matrices[at++];
                }
            }
        }
        return turned;
    }

    private Queries pull(Queries parent, Step.Join join, boolean toLeft) {
        Block other = toLeft ? join.rightSample() : join.leftSample();
        int rank = toLeft ? join.leftRank() : join.rightRank();
        int size = rank * join.rank();
        double[] back = new double[other.count() * size];
        double[] row = new double[other.columns()];
        for (int r = 0; r < other.count(); r++) {
            for (int column = 0; column < row.length; column++) {
                row[column] = other.get(r, column);
            }
            System.arraycopy(contract(join, row, toLeft), 0, back, r * size, size);
        }
        return pull(parent, back, contract(join, toLeft ? join.rightSum() : join.leftSum(), toLeft), rank);
    }

    /** Fixes one child's row, which leaves a matrix from the parent's queries to the other child's. */
    private static double[] contract(Step.Join join, double[] fixed, boolean toLeft) {
        double[] matrix = new double[(toLeft ? join.leftRank() : join.rightRank()) * join.rank()];
        for (int out = 0, at = 0; out < join.rank(); out++) {
            for (int i = 0; i < join.leftRank(); i++) {
                for (int j = 0; j < join.rightRank(); j++) {
                    matrix[(toLeft ? i : j) * join.rank() + out] += join.core()[at++] * fixed[toLeft ? j : i];
                }
            }
        }
        return matrix;
    }

    private Queries pull(Queries parent, double[] back, double[] total, int rank) {
        candidates.setProduct(parent.sample(), back, back.length / total.length, rank);
        Block sample = thinner.thin(candidates, SAMPLE, random);
        return new Queries(
                sample,
                clusters.refine(sample, times(total, parent.centres(), rank)),
                times(total, parent.sum(), rank));
    }

    /** Applies a row-major matrix of the given height to vectors that lie one after another. */
    private static double[] times(double[] matrix, double[] vectors, int height) {
        int width = matrix.length / height;
        double[] results = new double[vectors.length / width * height];
        for (int at = 0; at < results.length; at++) {
            double sum = 0;
            for (int j = 0, row = at % height * width, vector = at / height * width; j < width; j++) {
                sum += matrix[row + j] * vectors[vector + j];
            }
            results[at] = sum;
        }
        return results;
    }
}
