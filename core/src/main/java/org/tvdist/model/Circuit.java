package org.tvdist.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/** A smooth, decomposable probabilistic circuit. It need not be normalised: it is divided by its total mass. */
public final class Circuit implements Model {
    private final List<Variable> variables;
    private final List<Gate> gates;
    private final List<String> names;
    private final int[] scopes;

    private Circuit(Builder builder) {
        if (builder.gates.isEmpty()) {
            throw new RefusalException("the circuit has no gates");
        }
        gates = List.copyOf(builder.gates);
        names = List.copyOf(builder.names);
        CircuitCheck check = new CircuitCheck(gates, this::name);
        scopes = check.scopes();
        variables = Variable.resolve(builder.variables, check.alphabets());
        check.requireMass();
    }

    /** Returns a builder. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    /** Returns the gates, children first and the output last. */
    public List<Gate> gates() {
        return gates;
    }

    /** Returns the name that messages use for a gate. */
    public String name(int gate) {
        return names.get(gate).isEmpty() ? Integer.toString(gate) : names.get(gate);
    }

    /** Returns the first gate over the same variables as this one, or −1 if the output does not depend on it. */
    public int scope(int gate) {
        return scopes[gate];
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Circuit circuit && variables.equals(circuit.variables) && gates.equals(circuit.gates);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, gates);
    }

    @Override
    public String toString() {
        return "Circuit[variables=" + variables.size() + ", gates=" + gates.size() + "]";
    }

    /** Collects gates, children first. Each method returns the new gate's index; the last gate is the output. */
    public static final class Builder {
        private final List<Gate> gates = new ArrayList<>();
        private final List<String> names = new ArrayList<>();
        private List<Variable> variables = List.of();

        private Builder() {}

        /** Names the variables. */
        public Builder variables(List<Variable> named) {
            variables = List.copyOf(named);
            return this;
        }

        /** Adds a function of one variable. */
        public int leaf(int variable, double... table) {
            return add("", new Gate.Leaf(variable, Ratio.listOf(table)));
        }

        /** Adds a product. */
        public int product(int... children) {
            return add("", new Gate.Product(Arrays.stream(children).boxed().toList()));
        }

        /** Adds a weighted sum. */
        public int sum(int[] children, double[] weights) {
            return add("", new Gate.Sum(Arrays.stream(children).boxed().toList(), Ratio.listOf(weights)));
        }

        /** Adds a gate with exact numbers, under a name for messages, which may be empty. */
        public int add(String name, Gate gate) {
            Objects.requireNonNull(name, "name");
            boolean empty = gate instanceof Gate.Leaf leaf
                    ? leaf.table().isEmpty()
                    : gate.children().isEmpty();
            if (empty) {
                throw new RefusalException("the gate is empty");
            }
            for (int child : gate.children()) {
                if (child < 0 || child >= gates.size()) {
                    throw new RefusalException("gate " + child + " is used before it is defined");
                }
            }
            gates.add(gate);
            names.add(name);
            return gates.size() - 1;
        }

        /** Returns the circuit; refuses one that is not smooth, not decomposable or without mass. */
        public Circuit build() {
            return new Circuit(this);
        }
    }
}
