package org.tvdist.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;
import org.tvdist.network.Networks;
import org.tvdist.pair.Kind;

/** Makes a stand-in for a refit: every parameter of a model moves by a random share of at most a given gap. */
final class Nudge {
    private final BigDecimal gap;
    private final SplittableRandom random = new SplittableRandom(1);

    Nudge(double gap) {
        this.gap = BigDecimal.valueOf(gap);
    }

    Model of(Model model) {
        List<Variable> variables = model.variables();
        return switch (Kind.of(model)) {
            case MIXTURE -> mixture((Mixture) model);
            case HIDDEN_MARKOV, MARKOV_CHAIN -> {
                SequenceModel sequence = (SequenceModel) model;
                yield HiddenMarkovModel.ofChannels(
                        sequence.channels(),
                        sequence.length(),
                        row(sequence.start()),
                        rows(sequence.transition()),
                        sequence.emissions().stream().map(this::rows).toList());
            }
            case NETWORK ->
                new BayesianNetwork(
                        variables,
                        IntStream.range(0, variables.size())
                                .mapToObj(((BayesianNetwork) model)::table)
                                .map(table -> new BayesianNetwork.Table(table.parents(), rows(table.rows())))
                                .toList());
            case MARKOV_NETWORK -> of(Networks.toCircuit(model));
            case CIRCUIT, AUTOMATON -> {
                Circuit.Builder circuit = Circuit.builder().variables(variables);
                Kind.circuit(model).gates().forEach(gate -> circuit.add("", gate(gate)));
                yield circuit.build();
            }
        };
    }

    private Model mixture(Mixture mixture) {
        int n = mixture.variables().size();
        return new Mixture(
                mixture.variables(),
                row(mixture.weights()),
                IntStream.range(0, mixture.weights().size())
                        .mapToObj(c -> rows(IntStream.range(0, n)
                                .mapToObj(v -> mixture.row(c, v))
                                .toList()))
                        .toList());
    }

    private Gate gate(Gate gate) {
        if (gate instanceof Gate.Leaf leaf) {
            return new Gate.Leaf(
                    leaf.variable(), moved(leaf.table()).map(Ratio::of).toList());
        }
        return gate instanceof Gate.Sum sum
                ? new Gate.Sum(
                        sum.children(), moved(sum.weights()).map(Ratio::of).toList())
                : gate;
    }

    private List<Probabilities> rows(List<Probabilities> rows) {
        return rows.stream().map(this::row).toList();
    }

    private Probabilities row(Probabilities row) {
        return Probabilities.of(moved(row.values()).toList());
    }

    /**
     * Returns the values, each moved at random. No move is larger than the gap, and a gap is small, so a row still sums
     * to nearly 1.
     */
    private Stream<BigDecimal> moved(List<Ratio> values) {
        return values.stream()
                .map(value -> value.numerator()
                        .multiply(BigDecimal.ONE.add(gap.multiply(BigDecimal.valueOf(random.nextInt(-999, 1000), 3)))));
    }
}
