package org.tvdist.experiments.pairs;

import static org.tvdist.experiments.pairs.SmallModel.list;
import static org.tvdist.experiments.pairs.SmallModel.sum;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.TreeAutomaton;

/** Draws one unnormalised model on a binary tree, as an automaton and as a circuit. Most are on the same tree. */
final class SmallTree {
    /** A node of the automaton, with the circuit's gate and the weight of each of its states. */
    private record Node(int id, List<Integer> gates, Function<int[], List<BigDecimal>> weights) {}

    private final Layout layout;
    private final RowSource rows;
    private final TreeAutomaton.Builder automaton = TreeAutomaton.builder();
    private final Circuit.Builder circuit = Circuit.builder();

    SmallTree(Layout layout, RowSource rows) {
        this.layout = layout;
        this.rows = rows;
    }

    SmallModel model(SmallModel.Kind kind) {
        List<Integer> leaves = new ArrayList<>(list(layout.count(), layout.variables()::indexOf));
        if (rows.random().nextInt(4) == 0) {
            Collections.shuffle(leaves, rows.random());
        }
        Node root = node(leaves, 1);
        automaton.variables(layout.declared());
        circuit.variables(layout.declared());
        return new SmallModel(
                () -> kind == SmallModel.Kind.CIRCUIT ? circuit.build() : automaton.build(),
                x -> root.weights.apply(x).get(0));
    }

    private Node node(List<Integer> variables, int states) {
        if (variables.size() == 1) {
            return leaf(variables.get(0), states);
        }
        int middle = variables.size() / 2;
        Node left = node(variables.subList(0, middle), 1 + rows.random().nextInt(3));
        Node right = node(
                variables.subList(middle, variables.size()), 1 + rows.random().nextInt(3));
        int width = right.gates.size();
        int pairs = left.gates.size() * width;
        List<List<BigDecimal>> terms = list(states, state -> rows.hidden(pairs));
        List<Integer> products =
                list(pairs, i -> circuit.product(left.gates.get(i / width), right.gates.get(i % width)));
        TreeAutomaton.Inner inner = new TreeAutomaton.Inner(
                left.id,
                right.id,
                list(
                        states,
                        s -> list(
                                left.gates.size(),
                                l -> rows.ratios(terms.get(s).subList(l * width, (l + 1) * width)))));
        return new Node(
                automaton.add("", inner),
                list(states, s -> circuit.add("", new Gate.Sum(products, rows.ratios(terms.get(s))))),
                x -> {
                    List<BigDecimal> a = left.weights.apply(x);
                    List<BigDecimal> b = right.weights.apply(x);
                    return list(
                            states,
                            s -> sum(
                                    pairs,
                                    i -> terms.get(s)
                                            .get(i)
                                            .multiply(a.get(i / width))
                                            .multiply(b.get(i % width))));
                });
    }

    private Node leaf(int variable, int states) {
        List<List<BigDecimal>> tables = list(states, state -> {
            BigDecimal mass = BigDecimal.valueOf(1 + rows.random().nextInt(30), 1);
            return rows.observed(layout, variable).stream().map(mass::multiply).toList();
        });
        Function<Integer, List<BigDecimal>> bySymbol =
                symbol -> list(states, s -> tables.get(s).get(symbol));
        return new Node(
                automaton.add(
                        "",
                        new TreeAutomaton.Leaf(
                                variable, list(layout.size(variable), symbol -> rows.ratios(bySymbol.apply(symbol))))),
                list(states, s -> circuit.add("", new Gate.Leaf(variable, rows.ratios(tables.get(s))))),
                x -> bySymbol.apply(x[variable]));
    }
}
