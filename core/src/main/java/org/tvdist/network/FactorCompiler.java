package org.tvdist.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Memory;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.pair.Cells;
import org.tvdist.work.Stop;

/** Compiles a factor graph to a circuit on any tree: a node has a gate for each state of the variables on its cut. */
public final class FactorCompiler {
    private static final double BYTES_PER_CELL = 600;
    private static final int ZERO = -1;

    private final FactorGraph graph;
    private final VTree tree;
    private final int[][] cuts;
    private final int[][] joins;
    private final int[] outcome;
    private final Circuit.Builder circuit = Circuit.builder();
    private @Nullable Circuit compiled;
    private double cells;

    public FactorCompiler(FactorGraph graph, VTree tree) {
        this.graph = graph;
        this.tree = tree;
        cuts = new int[tree.size()][];
        joins = new int[tree.size()][];
        outcome = new int[graph.sizes().length];
        findCuts();
    }

    public int[] widths() {
        return Arrays.stream(cuts)
                .mapToInt(cut -> (int) Cells.count(cut, graph.sizes()))
                .toArray();
    }

    public double cells() {
        return cells;
    }

    public Circuit circuit() {
        if (compiled == null) {
            Deque<int[]> waiting = new ArrayDeque<>();
            for (int node = 0; node < tree.size(); node++) {
                if (tree.isLeaf(node)) {
                    waiting.push(leaf(node));
                } else {
                    int[] right = waiting.pop();
                    waiting.push(inner(node, waiting.pop(), right));
                }
            }
            compiled = circuit.build();
        }
        return compiled;
    }

    /** A variable is on a node's cut while some but not all of the factors that mention it lie below. */
    private void findCuts() {
        int[] mentions = new int[outcome.length];
        graph.scopes().forEach(scope -> Arrays.stream(scope).forEach(variable -> mentions[variable]++));
        Deque<Map<Integer, Integer>> waiting = new ArrayDeque<>();
        double width = 0;
        for (int node = 0; node < tree.size(); node++) {
            Stop.check();
            Map<Integer, Integer> below = new TreeMap<>();
            if (tree.isLeaf(node)) {
                Arrays.stream(graph.scopes().get(tree.variable(node))).forEach(variable -> below.put(variable, 1));
            } else {
                below.putAll(waiting.pop());
                waiting.pop().forEach((variable, count) -> below.merge(variable, count, Integer::sum));
            }
            joins[node] = below.keySet().stream().mapToInt(i -> i).toArray();
            below.entrySet().removeIf(entry -> entry.getValue() == mentions[entry.getKey()]);
            cuts[node] = below.keySet().stream().mapToInt(i -> i).toArray();
            waiting.push(below);
            cells += Cells.count(joins[node], graph.sizes());
            width = Math.max(width, Cells.count(cuts[node], graph.sizes()));
            if (cells * BYTES_PER_CELL > Memory.available()) {
                Memory.require(
                        cells * BYTES_PER_CELL,
                        "on one tree the model has width " + Memory.count(width) + " or more",
                        "use Method.MONTE_CARLO or Method.COUPLING");
            }
        }
    }

    private int[] leaf(int node) {
        int variable = tree.variable(node);
        // Only a hidden variable of a one-step sequence is private to its leaf; its states are summed.
        int[] hidden = Arrays.stream(joins[node])
                .filter(other -> other != variable && Arrays.binarySearch(cuts[node], other) < 0)
                .toArray();
        boolean fixed = Arrays.binarySearch(cuts[node], variable) >= 0;
        int[] gates = new int[(int) Cells.count(cuts[node], graph.sizes())];
        for (int cell = 0; cell < gates.length; cell++) {
            Stop.check();
            List<Integer> terms = new ArrayList<>();
            for (int inner = 0; inner < Cells.count(hidden, graph.sizes()); inner++) {
                Cells.assign(cuts[node], graph.sizes(), cell, outcome);
                Cells.assign(hidden, graph.sizes(), inner, outcome);
                int state = outcome[variable];
                List<Ratio> table = new ArrayList<>();
                for (int symbol = 0; symbol < graph.sizes()[variable]; symbol++) {
                    outcome[variable] = symbol;
                    table.add(
                            fixed && symbol != state
                                    ? Ratio.ZERO
                                    : graph.values().apply(variable, outcome));
                }
                if (!table.stream().allMatch(Ratio::isZero)) {
                    terms.add(circuit.add("", new Gate.Leaf(variable, table)));
                }
            }
            gates[cell] = sum(terms);
        }
        return gates;
    }

    private int[] inner(int node, int[] left, int[] right) {
        int[] sizes = graph.sizes();
        int[] summed = Arrays.stream(joins[node])
                .filter(v -> Arrays.binarySearch(cuts[node], v) < 0)
                .toArray();
        int[] gates = new int[(int) Cells.count(cuts[node], sizes)];
        for (int cell = 0; cell < gates.length; cell++) {
            Stop.check();
            Cells.assign(cuts[node], sizes, cell, outcome);
            List<Integer> terms = new ArrayList<>();
            for (int inner = 0; inner < Cells.count(summed, sizes); inner++) {
                Cells.assign(summed, sizes, inner, outcome);
                int a = left[Cells.index(cuts[tree.left(node)], sizes, outcome)];
                int b = right[Cells.index(cuts[tree.right(node)], sizes, outcome)];
                if (a != ZERO && b != ZERO) {
                    terms.add(circuit.product(a, b));
                }
            }
            gates[cell] = sum(terms);
        }
        return gates;
    }

    private int sum(List<Integer> terms) {
        if (terms.size() <= 1) {
            return terms.isEmpty() ? ZERO : terms.get(0);
        }
        return circuit.add("", new Gate.Sum(terms, Collections.nCopies(terms.size(), Ratio.ONE)));
    }
}
