package org.tvdist.reduction.pass;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tvdist.circuit.VTree;
import org.tvdist.spi.Selection;
import org.tvdist.work.Stop;

/** Records where each row of one run came from, so that the last coreset can be read back as outcomes. */
public final class Trace implements Pass.Listener {
    /**
     * For each row that a node kept, its parents.
     *
     * @param lefts the row of the left child, or the symbol at a leaf
     * @param rights the row of the right child
     */
    private record Parents(int[] lefts, int[] rights) {}

    private final Deque<Parents> nodes = new ArrayDeque<>();

    /** The log of each row's weight, in each coreset that waits. */
    private final Deque<double[]> weights = new ArrayDeque<>();

    Trace() {}

    /** Returns the memory of a trace. The outcomes take the place of the records, which are let go as they are read. */
    public static double bytes(int variables, double rows) {
        return 8.0 * rows * (variables + 8);
    }

    @Override
    public void keptSymbols(Selection kept) {
        nodes.push(new Parents(indices(kept, symbol -> symbol), new int[0]));
        weights.push(IntStream.range(0, kept.size())
                .mapToDouble(i -> Math.log(kept.weight(i)))
                .toArray());
    }

    @Override
    public void keptPairs(Pairing pairing, Selection kept) {
        double[] ofRight = weights.pop();
        double[] ofLeft = weights.pop();
        Parents parents = new Parents(indices(kept, pairing::left), indices(kept, pairing::right));
        double[] joined = new double[kept.size()];
        Arrays.setAll(
                joined,
                i -> ofLeft[parents.lefts[i]]
                        + ofRight[parents.rights[i]]
                        + Math.log(kept.weight(i) * pairing.weight(kept.index(i))));
        nodes.push(parents);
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
    int[][] outcomes(VTree tree) {
        int[][] columns = new int[(tree.size() + 1) / 2][];
        Deque<int[]> wanted = new ArrayDeque<>();
        wanted.push(IntStream.range(0, logWeights().length).toArray());
        for (int node = tree.root(); node >= 0; node--) {
            Stop.check();
            int[] rows = wanted.pop();
            Parents parents = nodes.pop();
            if (tree.isLeaf(node)) {
                columns[tree.variable(node)] = gather(parents.lefts, rows);
            } else {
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
