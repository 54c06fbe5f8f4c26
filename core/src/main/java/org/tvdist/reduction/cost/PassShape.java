package org.tvdist.reduction.cost;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.tvdist.circuit.VTree;
import org.tvdist.layout.CommonTree;
import org.tvdist.work.Stop;

/**
 * The sizes of a pass's inner nodes, which is all that predictions of work and memory need. Nodes of one size are counted
 * together, so a long chain has few entries.
 *
 * @param counts how many nodes have each size
 * @param depth the most inner nodes' coresets that wait at once
 * @param modelBytes the memory of the models on their tree
 */
public record PassShape(Map<Size, Integer> counts, int depth, double modelBytes) {
    /** Any larger number of outcomes is as good as endless. */
    private static final double ENDLESS = 1e12;

    /** The directions and the outcomes of a subtree. */
    public record Subtree(int rank, double outcomes, boolean isLeaf) {}

    /** A node that joins two subtrees, or extends the left one by a leaf. Its width is both models' features. */
    public record Size(Subtree left, Subtree right, boolean joins, int rank, int width, boolean isRoot) {
        public Subtree whole() {
            return new Subtree(rank, Math.min(ENDLESS, left.outcomes * right.outcomes), false);
        }

        /** Returns the pairs of a left and a right direction. */
        public double inner() {
            return (double) left.rank * right.rank;
        }

        /** Returns the rows of the node's matrices, or of its core, for each of its columns. */
        public double entries() {
            return joins() ? inner() : left.rank * right.outcomes;
        }
    }

    /** Returns the shape with each rank at its upper bound, before any pass. */
    public static PassShape of(CommonTree common) {
        return of(common, common.widths());
    }

    /** Returns the shape with at most the given rank at each node. */
    public static PassShape of(CommonTree common, int[] ranks) {
        VTree tree = common.tree();
        int[] widths = common.widths();
        int[] alphabets = common.alphabets();
        Map<Size, Integer> counts = new LinkedHashMap<>();
        Deque<Subtree> waiting = new ArrayDeque<>();
        int depth = 1;
        for (int node = 0; node < tree.size(); node++) {
            Stop.check();
            if (tree.isLeaf(node)) {
                int symbols = alphabets[tree.variable(node)];
                waiting.push(new Subtree(Math.min(symbols, ranks[node]), symbols, true));
                continue;
            }
            Subtree right = waiting.pop();
            Subtree left = waiting.pop();
            int rank = node == tree.root() ? 1 : (int) Math.min((long) left.rank * right.rank, ranks[node]);
            Size size = new Size(
                    left, right, !common.extendsSibling(tree.right(node)), rank, widths[node], node == tree.root());
            counts.merge(size, 1, Integer::sum);
            waiting.push(size.whole());
            depth = Math.max(depth, waiting.size());
        }
        return new PassShape(counts, depth, common.bytes());
    }

    public double sum(ToDoubleFunction<Size> ofNode) {
        double sum = 0;
        for (Map.Entry<Size, Integer> entry : counts.entrySet()) {
            sum += entry.getValue() * ofNode.applyAsDouble(entry.getKey());
        }
        return sum;
    }

    public double count(Predicate<Size> counted) {
        return sum(size -> counted.test(size) ? 1 : 0);
    }

    public double most(ToDoubleFunction<Size> ofNode) {
        double most = 0;
        for (Size size : counts.keySet()) {
            most = Math.max(most, ofNode.applyAsDouble(size));
        }
        return most;
    }

    public double steps() {
        return sum(size -> 1);
    }

    /** Returns the most draws that a pass can make: a join may draw pairs, and then rows. */
    public int draws() {
        return (int) Math.max(1, sum(size -> size.joins() ? 2 : 1));
    }

    public boolean hasJoins() {
        return count(Size::joins) > 0;
    }

    public int rank() {
        return (int) Math.max(1, most(Size::rank));
    }
}
