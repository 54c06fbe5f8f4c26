package org.tvdist.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/** A non-negative weighted tree automaton on a fixed binary tree, divided by its total mass. */
public final class TreeAutomaton implements Model {
    private final List<Node> nodes;
    private final Circuit circuit;

    /** A node of the tree. */
    public sealed interface Node {}

    /**
     * A leaf, which reads a variable.
     *
     * @param variable the variable's index
     * @param table the weights by {@code [symbol][state]}
     */
    public record Leaf(int variable, List<List<Ratio>> table) implements Node {
        /** Copies the table. */
        public Leaf {
            table = copy(table);
        }
    }

    /**
     * An inner node, which combines its children bilinearly.
     *
     * @param left the left child's index
     * @param right the right child's index
     * @param tensor the weights by {@code [out][left][right]}
     */
    public record Inner(int left, int right, List<List<List<Ratio>>> tensor) implements Node {
        /** Copies the tensor. */
        public Inner {
            tensor = tensor.stream().map(TreeAutomaton::copy).toList();
        }
    }

    private TreeAutomaton(List<Node> nodes, Circuit circuit) {
        this.nodes = List.copyOf(nodes);
        this.circuit = circuit;
    }

    private static List<List<Ratio>> copy(List<List<Ratio>> matrix) {
        return matrix.stream().map(List::copyOf).toList();
    }

    /** Returns a builder. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public List<Variable> variables() {
        return circuit.variables();
    }

    /** Returns the nodes, children first and the root last. */
    public List<Node> nodes() {
        return nodes;
    }

    /** Returns the same distribution as a circuit, with a sum gate for each state (the paper's Theorem 5.1). */
    public Circuit toCircuit() {
        return circuit;
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TreeAutomaton automaton
                && variables().equals(automaton.variables())
                && nodes.equals(automaton.nodes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables(), nodes);
    }

    @Override
    public String toString() {
        return "TreeAutomaton[variables=" + variables().size() + ", nodes=" + nodes.size() + "]";
    }

    /** Collects nodes, children first. Each method returns the new node's index; the root has one state. */
    public static final class Builder {
        private final List<Node> nodes = new ArrayList<>();
        private final List<int[]> stateGates = new ArrayList<>();
        private final BitSet hasParent = new BitSet();
        private final Circuit.Builder circuit = Circuit.builder();

        private Builder() {}

        /** Names the variables. */
        public Builder variables(List<Variable> named) {
            circuit.variables(named);
            return this;
        }

        /** Adds a leaf with {@code table[symbol][state]}. */
        public int leaf(int variable, double[][] table) {
            return add("", new Leaf(variable, exact(table)));
        }

        /** Adds an inner node with {@code tensor[out][left][right]}. */
        public int inner(int left, int right, double[][][] tensor) {
            return add(
                    "",
                    new Inner(
                            left,
                            right,
                            Arrays.stream(tensor).map(Builder::exact).toList()));
        }

        private static List<List<Ratio>> exact(double[][] matrix) {
            return Arrays.stream(matrix).map(Ratio::listOf).toList();
        }

        /** Adds a node with exact numbers, under a name for messages, which may be empty. */
        public int add(String name, Node node) {
            String label = name.isEmpty() ? Integer.toString(nodes.size()) : name;
            int[] gates = node instanceof Leaf leaf ? leafGates(label, leaf) : innerGates(label, (Inner) node);
            if (gates.length == 0) {
                throw new RefusalException("the node has no states");
            }
            stateGates.add(gates);
            nodes.add(node);
            return nodes.size() - 1;
        }

        private int[] leafGates(String name, Leaf leaf) {
            int states = leaf.table().isEmpty() ? 0 : leaf.table().get(0).size();
            requireShape(leaf.table(), leaf.table().size(), states);
            return IntStream.range(0, states)
                    .mapToObj(state ->
                            leaf.table().stream().map(row -> row.get(state)).toList())
                    .mapToInt(column -> circuit.add(name, new Gate.Leaf(leaf.variable(), column)))
                    .toArray();
        }

        private int[] innerGates(String name, Inner inner) {
            int[] left = adopt(inner.left());
            int[] right = adopt(inner.right());
            Map<List<Integer>, Integer> products = new HashMap<>();
            int[] gates = new int[inner.tensor().size()];
            for (int out = 0; out < gates.length; out++) {
                List<List<Ratio>> slice = inner.tensor().get(out);
                requireShape(slice, left.length, right.length);
                List<Integer> terms = new ArrayList<>();
                List<Ratio> weights = new ArrayList<>();
                for (int cell = left.length * right.length - 1; cell >= 0; cell--) {
                    Ratio weight = slice.get(cell / right.length).get(cell % right.length);
                    // A state that is never reached keeps one zero term, which gives it a scope.
                    if (!weight.isZero() || (cell == 0 && terms.isEmpty())) {
                        List<Integer> factors = List.of(left[cell / right.length], right[cell % right.length]);
                        terms.add(products.computeIfAbsent(factors, key -> circuit.add(name, new Gate.Product(key))));
                        weights.add(weight);
                    }
                }
                gates[out] = circuit.add(name, new Gate.Sum(terms, weights));
            }
            return gates;
        }

        private int[] adopt(int child) {
            if (child < 0 || child >= nodes.size() || hasParent.get(child)) {
                throw new RefusalException("each child must come before its parent, and have only one");
            }
            hasParent.set(child);
            return stateGates.get(child);
        }

        private static void requireShape(List<List<Ratio>> matrix, int rows, int columns) {
            if (matrix.size() != rows || matrix.stream().anyMatch(row -> row.size() != columns)) {
                throw new RefusalException(
                        "the table is ragged or misfits the children: it must be " + rows + " by " + columns);
            }
        }

        /** Returns the automaton, after checking it. */
        public TreeAutomaton build() {
            if (nodes.isEmpty() || stateGates.get(nodes.size() - 1).length != 1) {
                throw new RefusalException("the root, which is the last node, must have exactly one state");
            }
            if (hasParent.cardinality() != nodes.size() - 1) {
                throw new RefusalException("node number " + hasParent.nextClearBit(0) + " is not below the root");
            }
            return new TreeAutomaton(nodes, circuit.build());
        }
    }
}
