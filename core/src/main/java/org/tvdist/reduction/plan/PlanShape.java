package org.tvdist.reduction.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Interrupts;
import org.tvdist.layout.CommonTree;
import org.tvdist.reduction.coreset.Step;

/**
 * The sizes of a plan's steps, which is all that predictions of work and memory need. Steps of one size are counted
 * together, so a long chain has few entries.
 *
 * @param counts how many steps have each size. A leaf that starts a subtree is no such step.
 * @param depth the most coresets that wait at once
 * @param bytes the memory of the plan's steps
 */
public record PlanShape(Map<Size, Integer> counts, int depth, double bytes) {
    /** Any larger number of outcomes is as good as endless. */
    private static final double ENDLESS = 1e15;

    /** The directions and the outcomes of a subtree. */
    public record Subtree(int rank, double outcomes) {}

    /** A step that joins two subtrees, or extends the left one by the variable whose symbols are the right one's outcomes. */
    public record Size(boolean joins, Subtree left, Subtree right, int rank, boolean isRoot) {
        public Subtree whole() {
            return new Subtree(rank, Math.min(ENDLESS, left.outcomes * right.outcomes));
        }

        /** Returns the rows of the step's matrix, or of its core, for each of its columns. */
        public double entries() {
            return left.rank * (joins ? right.rank : right.outcomes);
        }
    }

    /** Returns the shape with each rank at its upper bound, before anything is planned. */
    public static PlanShape of(CommonTree common) {
        VTree tree = common.tree();
        int[] widths = common.widths();
        int[] alphabets = common.alphabets();
        Builder builder = new Builder();
        for (int node = 0; node < tree.size(); node++) {
            Interrupts.check();
            if (tree.isLeaf(node)) {
                int symbols = alphabets[tree.variable(node)];
                builder.push(new Subtree(Math.min(symbols, widths[node]), symbols));
            } else {
                builder.merge(!tree.isLeaf(tree.right(node)), widths[node], node == tree.root(), false);
            }
        }
        return builder.build();
    }

    public static PlanShape of(Plan plan) {
        Builder builder = new Builder();
        for (int index = 0; index < plan.steps().size(); index++) {
            Step step = plan.steps().get(index);
            if (step instanceof Step.Start start) {
                builder.push(new Subtree(step.rank(), start.rows().count()));
                continue;
            }
            if (step instanceof Step.Extend extend) {
                builder.push(new Subtree(extend.symbols(), extend.symbols()));
            }
            builder.merge(
                    step instanceof Step.Join,
                    step.rank(),
                    index == plan.steps().size() - 1,
                    plan.repeats(index));
        }
        return builder.build();
    }

    private static final class Builder {
        private final Map<Size, Integer> counts = new LinkedHashMap<>();
        private final Deque<Subtree> waiting = new ArrayDeque<>();
        private int depth;
        private double bytes;

        void push(Subtree subtree) {
            depth = Math.max(depth, waiting.size());
            waiting.push(subtree);
        }

        void merge(boolean joins, int features, boolean isRoot, boolean isRepeat) {
            Subtree right = waiting.pop();
            Subtree left = waiting.pop();
            Size size = new Size(joins, left, right, (int) Math.min((long) left.rank * right.rank, features), isRoot);
            counts.merge(size, 1, Integer::sum);
            bytes += isRepeat ? 8 : 8 * (size.entries() + 1) * size.rank + 200;
            waiting.push(size.whole());
        }

        PlanShape build() {
            return new PlanShape(counts, depth + 1, bytes);
        }
    }

    public double sum(ToDoubleFunction<Size> ofStep) {
        double sum = 0;
        for (Map.Entry<Size, Integer> entry : counts.entrySet()) {
            sum += entry.getValue() * ofStep.applyAsDouble(entry.getKey());
        }
        return sum;
    }

    public double most(ToDoubleFunction<Size> ofStep) {
        return counts.keySet().stream().mapToDouble(ofStep).max().orElse(0);
    }

    public double steps() {
        return sum(size -> 1);
    }

    /** Returns the most draws that a run can make: a join may draw pairs, and then rows. */
    public int draws() {
        return (int) Math.max(1, sum(size -> size.joins ? 2 : 1));
    }

    public boolean isChain() {
        return counts.keySet().stream().noneMatch(Size::joins);
    }

    public int rank() {
        return (int) Math.max(1, most(Size::rank));
    }
}
