package org.tvdist.baseline;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.SequenceModel;
import org.tvdist.pair.Kind;

/** A random model and its refit: every number moved by a relative gap, and components, states and terms in another order. */
public final class Refits {
    private final Random random;
    private final BigDecimal gap;
    private final boolean shuffled;

    public Refits(long seed, String gap, boolean shuffled) {
        random = new Random(seed);
        this.gap = new BigDecimal(gap);
        this.shuffled = shuffled;
    }

    public Model of(Model model) {
        return switch (Kind.of(model)) {
            case MIXTURE -> mixture((Mixture) model);
            case HIDDEN_MARKOV, MARKOV_CHAIN -> sequence((SequenceModel) model);
            case NETWORK -> network((BayesianNetwork) model);
            case MARKOV_NETWORK -> field((MarkovNetwork) model);
            case CIRCUIT, AUTOMATON -> circuit(Kind.circuit(model));
        };
    }

    private List<Integer> order(int size) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        if (shuffled) {
            Collections.shuffle(order, random);
        }
        return order;
    }

    private BigDecimal moved(Ratio value) {
        return value.numerator()
                .multiply(BigDecimal.ONE.add(gap.multiply(BigDecimal.valueOf(random.nextInt(-999, 1000), 3))));
    }

    private Probabilities moved(Probabilities row, List<Integer> order) {
        return Probabilities.of(order.stream().map(row::get).map(this::moved).toList());
    }

    private Probabilities moved(Probabilities row) {
        return moved(row, IntStream.range(0, row.size()).boxed().toList());
    }

    private Model mixture(Mixture mixture) {
        List<Integer> order = order(mixture.weights().size());
        return new Mixture(
                List.of(),
                moved(mixture.weights(), order),
                order.stream()
                        .map(c -> IntStream.range(0, mixture.variables().size())
                                .mapToObj(v -> moved(mixture.row(c, v)))
                                .toList())
                        .toList());
    }

    /** A Markov chain becomes a hidden one. */
    private Model sequence(SequenceModel model) {
        List<Integer> order = order(model.start().size());
        return new HiddenMarkovModel(
                List.of(),
                model.variables().size(),
                moved(model.start(), order),
                order.stream().map(s -> moved(model.transition().get(s), order)).toList(),
                order.stream().map(s -> moved(model.emission().get(s))).toList());
    }

    private Model network(BayesianNetwork network) {
        return new BayesianNetwork(
                network.variables(),
                IntStream.range(0, network.variables().size())
                        .mapToObj(network::table)
                        .map(table -> new BayesianNetwork.Table(
                                table.parents(),
                                table.rows().stream().map(this::moved).toList()))
                        .toList());
    }

    private Model field(MarkovNetwork network) {
        return new MarkovNetwork(
                network.variables(),
                order(network.factors().size()).stream()
                        .map(network.factors()::get)
                        .map(factor -> new MarkovNetwork.Factor(
                                factor.scope(),
                                factor.values().stream()
                                        .map(this::moved)
                                        .map(Ratio::of)
                                        .toList()))
                        .toList());
    }

    private Model circuit(Circuit circuit) {
        Circuit.Builder builder = Circuit.builder();
        for (Gate gate : circuit.gates()) {
            List<Integer> order = order(gate.children().size());
            List<Integer> children = order.stream().map(gate.children()::get).toList();
            if (gate instanceof Gate.Leaf leaf) {
                builder.add(
                        "",
                        new Gate.Leaf(
                                leaf.variable(),
                                leaf.table().stream()
                                        .map(this::moved)
                                        .map(Ratio::of)
                                        .toList()));
            } else if (gate instanceof Gate.Sum sum) {
                builder.add(
                        "",
                        new Gate.Sum(
                                children,
                                order.stream()
                                        .map(sum.weights()::get)
                                        .map(this::moved)
                                        .map(Ratio::of)
                                        .toList()));
            } else {
                builder.add("", new Gate.Product(children));
            }
        }
        return builder.build();
    }
}
