package org.tvdist.reduction.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Interrupts;
import org.tvdist.spi.Selection;

/** Records where each row of one run came from, so that the last coreset can be read back as outcomes. */
public final class Trace {
    /**
     * For each row that a step kept, its parents.
     *
     * @param lefts the row of the left child, or the symbol at a leaf
     * @param rights the row of the right child, or its symbol if it is a leaf
     */
    private record Parents(int[] lefts, int[] rights) {}

    private final Deque<Parents> steps = new ArrayDeque<>();

    /** The log of each row's weight, in each coreset that waits. */
    private final Deque<double[]> weights = new ArrayDeque<>();

    /** Returns the memory of a trace. The outcomes take the place of the records, which are let go as they are read. */
    public static double bytes(int variables, double rows) {
        return 8.0 * rows * (variables + 8);
    }

    void start(Selection kept) {
        steps.push(new Parents(indices(kept, row -> row), new int[0]));
        weights.push(IntStream.range(0, kept.size())
                .mapToDouble(i -> Math.log(kept.weight(i)))
                .toArray());
    }

    void extend(Selection kept, int symbols) {
        weights.push(new double[symbols]);
        joinAll(kept);
    }

    void joinAll(Selection kept) {
        int rights = weights.element().length;
        join(kept, row -> row / rights, row -> row % rights, row -> 1);
    }

    void joinDrawn(Selection kept, Selection lefts, Selection rights) {
        join(kept, lefts::index, rights::index, lefts::weight);
    }

    private void join(Selection kept, IntUnaryOperator left, IntUnaryOperator right, IntToDoubleFunction factor) {
        double[] ofRight = weights.pop();
        double[] ofLeft = weights.pop();
        Parents parents = new Parents(indices(kept, left), indices(kept, right));
        double[] joined = new double[kept.size()];
        Arrays.setAll(
                joined,
                i -> ofLeft[parents.lefts[i]]
                        + ofRight[parents.rights[i]]
                        + Math.log(kept.weight(i) * factor.applyAsDouble(kept.index(i))));
        steps.push(parents);
        weights.push(joined);
    }

    private static int[] indices(Selection kept, IntUnaryOperator ofCandidate) {
        int[] indices = new int[kept.size()];
        Arrays.setAll(indices, i -> ofCandidate.applyAsInt(kept.index(i)));
        return indices;
    }

    double[] logWeights() {
        return weights.element();
    }

    /** Returns, for each variable, its state in each row of the last coreset. This uses the record up. */
    public int[][] outcomes(VTree tree) {
        int[][] columns = new int[(tree.size() + 1) / 2][];
        Deque<int[]> wanted = new ArrayDeque<>();
        wanted.push(IntStream.range(0, logWeights().length).toArray());
        for (int node = tree.root(); node >= 0; node--) {
            Interrupts.check();
            int[] rows = wanted.pop();
            if (tree.isLeaf(node)) {
                boolean starts = node == tree.root() || tree.left(tree.parent(node)) == node;
                columns[tree.variable(node)] = starts ? gather(steps.pop().lefts, rows) : rows;
            } else {
                Parents parents = steps.pop();
                wanted.push(gather(parents.lefts, rows));
                wanted.push(gather(parents.rights, rows));
            }
        }
        return columns;
    }

    public static int[] gather(int[] values, int[] places) {
        int[] gathered = new int[places.length];
        Arrays.setAll(gathered, i -> values[places[i]]);
        return gathered;
    }
}
