package org.tvdist.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/** A Bayesian network: each variable has a table of its distribution given its parents. */
public final class BayesianNetwork implements Model {
    private final List<Variable> variables;
    private final List<Table> tables;
    private final List<Integer> order;

    /**
     * One variable's conditional distribution.
     *
     * @param parents the parents' indices
     * @param rows one row for each combination of the parents' states, the last parent's varying fastest
     */
    public record Table(List<Integer> parents, List<Probabilities> rows) {
        /** Copies both lists. */
        public Table {
            parents = List.copyOf(parents);
            rows = List.copyOf(rows);
        }
    }

    /** Creates a network with one table for each variable, in the variables' order. Cycles are refused. */
    public BayesianNetwork(List<Variable> variables, List<Table> tables) {
        if (variables.size() != tables.size()) {
            throw new RefusalException(variables.size() + " variables have " + tables.size() + " tables");
        }
        this.variables = Variable.resolve(
                variables, variables.stream().mapToInt(Variable::size).toArray());
        this.tables = List.copyOf(tables);
        for (int v = 0; v < tables.size(); v++) {
            checkTable(v);
        }
        this.order = parentsFirst(tables.stream().map(Table::parents).toList());
        if (order.size() < tables.size()) {
            throw new RefusalException(
                    "the arcs form a cycle through '" + variables.get(onCycle()).name() + "'");
        }
    }

    private void checkTable(int v) {
        String name = "the table of '" + variables.get(v).name() + "'";
        List<Integer> parents = tables.get(v).parents();
        double rows = 1;
        for (int parent : parents) {
            if (parent < 0 || parent >= tables.size() || parents.indexOf(parent) != parents.lastIndexOf(parent)) {
                throw new RefusalException(name + " lists a parent twice, or one that does not exist");
            }
            rows *= variables.get(parent).size();
        }
        Probabilities.requireShape(
                name, tables.get(v).rows(), (int) rows, variables.get(v).size());
    }

    private int onCycle() {
        Set<Integer> placed = new HashSet<>(order);
        Set<Integer> visited = new HashSet<>();
        int v = IntStream.range(0, tables.size())
                .filter(i -> !placed.contains(i))
                .findFirst()
                .orElseThrow();
        while (visited.add(v)) {
            v = tables.get(v).parents().stream()
                    .filter(i -> !placed.contains(i))
                    .findFirst()
                    .orElseThrow();
        }
        return v;
    }

    /** Returns the variables in topological order. Those on or below a cycle are left out. */
    private static List<Integer> parentsFirst(List<List<Integer>> parents) {
        int[] waiting = parents.stream().mapToInt(List::size).toArray();
        List<List<Integer>> children = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(waiting.length)
                .toList();
        List<Integer> sorted = new ArrayList<>();
        for (int v = 0; v < waiting.length; v++) {
            for (int parent : parents.get(v)) {
                children.get(parent).add(v);
            }
            if (waiting[v] == 0) {
                sorted.add(v);
            }
        }
        for (int i = 0; i < sorted.size(); i++) {
            for (int child : children.get(sorted.get(i))) {
                if (--waiting[child] == 0) {
                    sorted.add(child);
                }
            }
        }
        return List.copyOf(sorted);
    }

    /** Returns a builder that takes doubles. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    /** Returns one variable's table. */
    public Table table(int variable) {
        return tables.get(variable);
    }

    /** Returns the variables' indices with parents before their children. */
    public List<Integer> topologicalOrder() {
        return order;
    }

    /** Returns whether one order puts parents first in both networks, taking their variables by position. */
    public boolean sharesOrderWith(BayesianNetwork other) {
        List<List<Integer>> both = IntStream.range(0, tables.size())
                .mapToObj(v -> Stream.concat(table(v).parents().stream(), other.table(v).parents().stream())
                        .toList())
                .toList();
        return parentsFirst(both).size() == tables.size();
    }

    /** Returns the row of a variable's table that an outcome, a state for each variable, selects. */
    public Probabilities row(int variable, int[] outcome) {
        int index = 0;
        for (int parent : table(variable).parents()) {
            index = index * variables.get(parent).size() + outcome[parent];
        }
        return table(variable).rows().get(index);
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BayesianNetwork network
                && variables.equals(network.variables)
                && tables.equals(network.tables);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, tables);
    }

    @Override
    public String toString() {
        return "BayesianNetwork[variables=" + variables.size() + ", arcs="
                + tables.stream().mapToInt(table -> table.parents().size()).sum() + "]";
    }

    /** Collects variables, parents first. */
    public static final class Builder {
        private final List<Variable> variables = new ArrayList<>();
        private final List<Table> tables = new ArrayList<>();
        private final Map<String, Integer> indices = new HashMap<>();

        private Builder() {}

        /** Adds a variable with a row for each combination of its parents' states, the last varying fastest. */
        public Builder add(Variable variable, List<String> parents, double[][] rows) {
            Objects.requireNonNull(variable, "variable");
            List<Probabilities> exact = Probabilities.rows(rows);
            List<Integer> found = new ArrayList<>();
            for (String parent : parents) {
                Integer index = indices.get(parent);
                if (index == null) {
                    throw new RefusalException("add the parent '" + parent + "' before '" + variable.name() + "'");
                }
                found.add(index);
            }
            indices.put(variable.name(), variables.size());
            variables.add(variable);
            tables.add(new Table(found, exact));
            return this;
        }

        /** Returns the network, after checking it. */
        public BayesianNetwork build() {
            return new BayesianNetwork(variables, tables);
        }
    }
}
