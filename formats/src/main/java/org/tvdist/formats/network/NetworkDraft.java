package org.tvdist.formats.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.job.Memory;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;
import org.tvdist.network.Support;

/** Collects a Bayesian network by name and in any order, for every format that holds one. */
final class NetworkDraft {
    /** Gives a table's rows, the last parent varying fastest, once its child and parents are known. */
    @FunctionalInterface
    interface Rows {
        List<Probabilities> of(Family family);
    }

    /** A variable and its parents. */
    record Family(Variable child, List<Variable> parents) {
        int rowCount() {
            double count = parents.stream().mapToDouble(Variable::size).reduce(1, (a, b) -> a * b);
            Memory.require(64 * count, "it has " + Memory.count(count) + " rows", Memory.LARGER_HEAP);
            return (int) count;
        }

        /** Returns the parents' states in one row, for a message. */
        String labels(int row) {
            Deque<String> labels = new ArrayDeque<>();
            for (int i = parents.size() - 1, rest = row;
                    i >= 0;
                    rest /= parents.get(i--).size()) {
                int state = rest % parents.get(i).size();
                labels.push(
                        parents.get(i).states().isEmpty()
                                ? Integer.toString(state)
                                : parents.get(i).states().get(state));
            }
            return "(" + String.join(", ", labels) + ")";
        }
    }

    private record Definition(int line, List<String> names, Rows rows) {
        String place() {
            return "line " + line + ", the table of " + Numbers.quote(names.get(0));
        }
    }

    private final List<String> keys = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<Definition> definitions = new ArrayList<>();

    void declare(String name, List<String> states) {
        declare(name, new Variable(name, states.size(), states));
    }

    /** The key is what tables call the variable. */
    void declare(String key, Variable variable) {
        if (indices.put(key, variables.size()) != null) {
            throw new RefusalException("variable " + Numbers.quote(key) + " is declared twice");
        }
        keys.add(key);
        variables.add(variable);
    }

    boolean has(String name) {
        return indices.containsKey(name);
    }

    void define(int line, String child, List<String> parents, Rows rows) {
        definitions.add(new Definition(
                line, Stream.concat(Stream.of(child), parents.stream()).toList(), rows));
    }

    /** Returns the refusal of a node that is not a discrete chance variable with a full table. */
    static RefusalException unread(String name, String kind) {
        return new RefusalException("node " + Numbers.quote(name) + " is of the kind " + Numbers.quote(kind)
                + ", which is not read; export only discrete chance nodes, with full tables");
    }

    BayesianNetwork build(ReadContext context) {
        BayesianNetwork.Table[] tables = new BayesianNetwork.Table[variables.size()];
        for (Definition definition : definitions) {
            List<Integer> found = Place.at(
                    definition::place,
                    () -> definition.names.stream().map(this::index).toList());
            int child = found.get(0);
            List<Integer> parents = found.subList(1, found.size());
            if (tables[child] != null) {
                throw new RefusalException(definition.place() + " is given twice");
            }
            tables[child] = new BayesianNetwork.Table(
                    parents, Place.at(definition::place, () -> definition.rows.of(family(child, parents))));
        }
        for (int v = 0; v < tables.length; v++) {
            if (tables[v] == null) {
                throw new RefusalException("variable " + Numbers.quote(keys.get(v)) + " has no probability table");
            }
        }
        BayesianNetwork network = new BayesianNetwork(variables, List.of(tables));
        if (context.hasStandIns()) {
            requireZerosUnreached(network, context);
        }
        return network;
    }

    private Family family(int child, List<Integer> parents) {
        return new Family(
                variables.get(child), parents.stream().map(variables::get).toList());
    }

    private int index(String name) {
        Integer index = indices.get(name);
        if (index == null) {
            throw new RefusalException("the variable " + Numbers.quote(name) + " is not declared");
        }
        return index;
    }

    private void requireZerosUnreached(BayesianNetwork network, ReadContext context) {
        Place.at(
                        () -> "some rows are all 0, and could not be shown to be out of reach",
                        () -> Support.firstReached(network, context::isStandIn))
                .ifPresent(row -> {
                    Family family =
                            family(row.variable(), network.table(row.variable()).parents());
                    throw new RefusalException("the table of " + Numbers.quote(keys.get(row.variable()))
                            + ": the probabilities are all 0 in the row " + family.labels(row.index())
                            + ", which can be reached");
                });
    }
}
