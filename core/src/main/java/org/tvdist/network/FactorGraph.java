package org.tvdist.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/**
 * A model as one factor for each observed variable. Hidden variables are numbered after the observed ones.
 *
 * @param sizes the number of states of each variable
 * @param scopes the variables of each factor, the observed variable that owns it first
 * @param values a factor's value, given a state for each variable
 */
public record FactorGraph(int[] sizes, List<int[]> scopes, BiFunction<Integer, int[], Ratio> values) {
    public static FactorGraph of(Model model) {
        return switch (Kind.of(model)) {
            case HIDDEN_MARKOV -> ofHidden((HiddenMarkovModel) model);
            case MARKOV_CHAIN, NETWORK -> ofNetwork(Networks.of(model));
            case MARKOV_NETWORK -> EliminationTree.of(List.of(model)).graphs().get(0);
            case MIXTURE, CIRCUIT, AUTOMATON -> throw new IllegalArgumentException(model + " is laid out directly");
        };
    }

    /**
     * Returns the graph in which each factor belongs to the first of its variables in an order of elimination, which
     * widens no table of that order.
     */
    public static FactorGraph of(MarkovNetwork network, int[] order) {
        int n = network.variables().size();
        int[] turn = new int[order.length];
        IntStream.range(0, order.length).forEach(step -> turn[order[step]] = step);
        List<int[]> own = Buckets.scopes(network);
        Map<Integer, List<Integer>> owned = IntStream.range(0, own.size())
                .boxed()
                .collect(Collectors.groupingBy(f -> Arrays.stream(own.get(f))
                        .boxed()
                        .min(Comparator.comparingInt(v -> turn[v]))
                        .orElse(0)));
        List<int[]> scopes = IntStream.range(0, n)
                .mapToObj(v -> IntStream.concat(
                                IntStream.of(v),
                                owned.getOrDefault(v, List.of()).stream()
                                        .map(own::get)
                                        .flatMapToInt(Arrays::stream))
                        .distinct()
                        .toArray())
                .toList();
        return new FactorGraph(
                Pair.sizes(network.variables()),
                scopes,
                (v, x) -> owned.getOrDefault(v, List.of()).stream()
                        .map(f -> network.value(f, x))
                        .reduce(Ratio.ONE, Ratio::times));
    }

    private static FactorGraph ofNetwork(BayesianNetwork network) {
        List<int[]> scopes = IntStream.range(0, network.variables().size())
                .mapToObj(v -> IntStream.concat(
                        IntStream.of(v), network.table(v).parents().stream().mapToInt(i -> i)))
                .map(IntStream::toArray)
                .toList();
        return new FactorGraph(
                Pair.sizes(network.variables()),
                scopes,
                (v, x) -> network.row(v, x).get(x[v]));
    }

    /** The first channel of each step also holds the chance of arriving in its state. */
    private static FactorGraph ofHidden(HiddenMarkovModel model) {
        int n = model.variables().size();
        int channels = model.channels().size();
        int[] sizes = Arrays.copyOf(Pair.sizes(model.variables()), n + model.length());
        ReachableStates reachable = new ReachableStates(model);
        IntStream.range(0, model.length()).forEach(t -> sizes[n + t] = reachable.at(t).length);
        List<int[]> scopes = IntStream.range(0, n)
                .mapToObj(v -> v == 0 || v % channels > 0
                        ? new int[] {v, n + v / channels}
                        : new int[] {v, n + v / channels, n + v / channels - 1})
                .toList();
        return new FactorGraph(sizes, scopes, (v, x) -> {
            int t = v / channels;
            int state = reachable.at(t)[x[n + t]];
            Ratio shown = model.emissions().get(v % channels).get(state).get(x[v]);
            if (v % channels > 0) {
                return shown;
            }
            Probabilities arrival =
                    t == 0 ? model.start() : model.transition().get(reachable.at(t - 1)[x[n + t - 1]]);
            return arrival.get(state).times(shown);
        });
    }
}
