package org.tvdist.reduction.walk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.PairProducts;
import org.tvdist.reduction.pass.Step;
import org.tvdist.work.Counter;

/**
 * What a batch of walkers must remember of the steps above it. A join's left subtree is queried with the features φ of
 * the outcome that was drawn in its right subtree, so inside a right subtree the choices are kept, and multiplied out
 * when it ends. Only the direction of φ matters.
 */
final class Ancestors {
    private static final int BATCH = Walkers.BATCH;

    /** The left subtree that comes next, and each walker's query of it. */
    record Turn(Block coreset, double[] queries) {}

    private sealed interface Frame {}

    private record Extended(Step.Extend step, int[] symbols) implements Frame {}

    private record InRight(Step.Join step, double[] queries) implements Frame {}

    private record InLeft(Step.Join step, double[] rightFeatures) implements Frame {}

    /** Empty outside all right subtrees, and so always on a chain. */
    private final Deque<Frame> frames = new ArrayDeque<>();

    /** Returns each walker's bilinear form M, a leftRank × rightRank matrix, column-major. */
    static double[] forms(Step.Join step, double[] queries) {
        int lefts = step.leftRank();
        int rights = step.rightRank();
        double[] byRows = Matrices.eachTimes(step.core(), 1, lefts * rights, queries);
        double[] forms = new double[byRows.length];
        Counter.addCall(0, 0, forms.length);
        for (int first = 0, at = 0; first < forms.length; first += lefts * rights) {
            for (int left = 0; left < lefts; left++) {
                for (int right = 0; right < rights; right++) {
                    forms[first + right * lefts + left] = byRows[at++];
                }
            }
        }
        return forms;
    }

    void extended(Step.Extend step, int[] symbols) {
        if (!frames.isEmpty()) {
            frames.push(new Extended(step, symbols));
        }
    }

    void enteredRight(Step.Join step, double[] queries) {
        frames.push(new InRight(step, queries));
    }

    /**
     * Returns where the walk goes on after the leaf that ends a subtree, given its features; nothing after the last
     * leaf.
     */
    Optional<Turn> finished(double[] ofLeaf) {
        double[] features = ofLeaf;
        while (!frames.isEmpty()) {
            Frame frame = frames.pop();
            if (frame instanceof InRight join) {
                if (!frames.isEmpty()) {
                    frames.push(new InLeft(join.step, features));
                }
                return Optional.of(new Turn(join.step.left(), leftQueries(join, features)));
            }
            features = frame instanceof Extended extended ? extend(extended, features) : join((InLeft) frame, features);
            rescale(features);
        }
        return Optional.empty();
    }

    /** Returns each walker's features times its symbol's matrix. A batch is one panel, so each symbol takes one product. */
    private static double[] extend(Extended frame, double[] features) {
        int inner = frame.step.inner();
        int rank = frame.step.rank();
        Block parents = Block.ofRows(features, inner);
        Block children = new Block();
        double[] extended = new double[BATCH * rank];
        Counter.addCall(0, 0, BATCH * (inner + 4.0 * rank));
        for (int walker = 0, done = 0; walker < BATCH; walker++) {
            if ((done >> walker & 1) == 0) {
                children.setProduct(parents, frame.step.matrices(), frame.symbols[walker] * inner * rank, 1, rank);
                for (int other = walker; other < BATCH; other++) {
                    if (frame.symbols[other] == frame.symbols[walker]) {
                        children.copyRow(other, extended, other * rank);
                        done |= 1 << other;
                    }
                }
            }
        }
        return extended;
    }

    private static double[] join(InLeft frame, double[] leftFeatures) {
        Step.Join step = frame.step;
        Block joined = new Block();
        PairProducts pairs = new PairProducts();
        pairs.reset(BATCH);
        IntStream.range(0, BATCH).forEach(walker -> pairs.add(walker, walker, 1));
        pairs.form(
                Block.ofRows(leftFeatures, step.leftRank()),
                Block.ofRows(frame.rightFeatures, step.rightRank()),
                step.core(),
                joined);
        double[] features = new double[BATCH * step.rank()];
        joined.copyRows(features);
        return features;
    }

    /** Returns M φ for each walker. */
    private static double[] leftQueries(InRight frame, double[] features) {
        int lefts = frame.step.leftRank();
        int rights = frame.step.rightRank();
        double[] byRows = Matrices.eachTimes(frame.step.core(), 1, lefts * rights, frame.queries);
        double[] queries = new double[BATCH * lefts];
        Counter.addCall(0, 0, byRows.length);
        for (int query = 0, at = 0; query < queries.length; query++) {
            for (int i = query / lefts * rights, end = i + rights; i < end; i++) {
                queries[query] += byRows[at++] * features[i];
            }
        }
        return queries;
    }

    /** Scales the features to order 1. One outcome of many variables has a tiny probability, which would underflow. */
    private static void rescale(double[] features) {
        int rank = features.length / BATCH;
        for (int first = 0; first < features.length; first += rank) {
            double size = Double.MIN_NORMAL;
            for (int i = first; i < first + rank; i++) {
                size += Math.abs(features[i]);
            }
            for (int i = first; i < first + rank; i++) {
                features[i] /= size;
            }
        }
    }
}
