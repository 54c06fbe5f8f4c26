package org.tvdist.subset;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.circuit.Leaves;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;
import org.tvdist.pair.Kind;

/** Appends variables of one state to a model, which leaves its distribution as it is. */
public final class Padding {
    private static final Probabilities CERTAIN = Probabilities.of(1);

    private Padding() {}

    /**
     * Returns the model with a new variable for each host. In a circuit it stands beside its host, which fixes its
     * place in the v-tree.
     */
    public static Model apply(Model model, int[] hosts) {
        int count = model.variables().size();
        List<Variable> variables =
                padded(count, v -> Variable.ofSize(model.variables().get(v).size()), hosts, Variable.ofSize(1));
        return switch (Kind.of(model)) {
            case MIXTURE -> {
                Mixture mixture = (Mixture) model;
                yield new Mixture(
                        variables,
                        mixture.weights(),
                        IntStream.range(0, mixture.weights().size())
                                .mapToObj(c -> padded(count, v -> mixture.row(c, v), hosts, CERTAIN))
                                .toList());
            }
            case NETWORK ->
                new BayesianNetwork(
                        variables,
                        padded(
                                count,
                                ((BayesianNetwork) model)::table,
                                hosts,
                                new BayesianNetwork.Table(List.of(), List.of(CERTAIN))));
            case MARKOV_NETWORK -> new MarkovNetwork(variables, ((MarkovNetwork) model).factors());
            case CIRCUIT, AUTOMATON -> circuit(Kind.circuit(model), hosts);
            case MARKOV_CHAIN, HIDDEN_MARKOV -> throw new IllegalArgumentException("a sequence is unrolled first");
        };
    }

    private static <T> List<T> padded(int count, IntFunction<T> own, int[] hosts, T filler) {
        return IntStream.range(0, count + hosts.length)
                .mapToObj(v -> v < count ? own.apply(v) : filler)
                .toList();
    }

    private static Circuit circuit(Circuit circuit, int[] hosts) {
        int count = circuit.variables().size();
        Map<Integer, List<Integer>> guests =
                IntStream.range(0, hosts.length).boxed().collect(Collectors.groupingBy(i -> hosts[i]));
        Map<Integer, Integer> units = new HashMap<>();
        return Leaves.replace(circuit, (leaf, gates) -> {
                    if (!guests.containsKey(leaf.variable())) {
                        return gates.add("", leaf);
                    }
                    int unit = units.computeIfAbsent(
                            leaf.variable(),
                            host -> gates.product(guests.getOrDefault(host, List.of()).stream()
                                    .mapToInt(i -> gates.leaf(count + i, 1))
                                    .toArray()));
                    return gates.product(gates.add("", leaf), unit);
                })
                .build();
    }
}
