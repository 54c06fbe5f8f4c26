package org.tvdist.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;
import org.tvdist.pair.Kind;
import org.tvdist.work.Stop;

/** Products and Markov chains as Bayesian networks. */
public final class Networks {
    private Networks() {}

    /** Returns whether the model is a product of tables over its observed variables alone. */
    public static boolean fits(Model model) {
        return switch (Kind.of(model)) {
            case NETWORK, MARKOV_CHAIN -> true;
            case MIXTURE -> ((Mixture) model).weights().size() == 1;
            case HIDDEN_MARKOV, MARKOV_NETWORK, CIRCUIT, AUTOMATON -> false;
        };
    }

    /** Returns the network of a model that {@link #fits}. */
    public static BayesianNetwork of(Model model) {
        return switch (Kind.of(model)) {
            case NETWORK -> (BayesianNetwork) model;
            case MARKOV_CHAIN -> withTables(model, v -> step((MarkovChain) model, v));
            case MIXTURE -> withTables(model, v -> root(((Mixture) model).row(0, v)));
            case HIDDEN_MARKOV, MARKOV_NETWORK, CIRCUIT, AUTOMATON ->
                throw new IllegalArgumentException(model + " is no network");
        };
    }

    private static BayesianNetwork withTables(Model model, IntFunction<BayesianNetwork.Table> table) {
        return new BayesianNetwork(
                model.variables(),
                IntStream.range(0, model.variables().size()).mapToObj(table).toList());
    }

    private static BayesianNetwork.Table step(MarkovChain chain, int t) {
        Stop.check();
        return t == 0 ? root(chain.start()) : new BayesianNetwork.Table(List.of(t - 1), chain.transition());
    }

    private static BayesianNetwork.Table root(Probabilities row) {
        return new BayesianNetwork.Table(List.of(), List.of(row));
    }

    /** Returns the scopes of a Bayesian or Markov network's tables. Other models have none. */
    public static List<int[]> scopes(Model model) {
        return switch (Kind.of(model)) {
            case NETWORK -> FactorGraph.of(model).scopes();
            case MARKOV_NETWORK -> Buckets.scopes((MarkovNetwork) model);
            case MIXTURE, MARKOV_CHAIN, HIDDEN_MARKOV, CIRCUIT, AUTOMATON -> List.of();
        };
    }

    /** Returns a sequence as a network. An HMM's states follow its symbols, and are only those that it can reach. */
    public static BayesianNetwork unrolled(SequenceModel model) {
        if (Kind.of(model) == Kind.MARKOV_CHAIN) {
            return of(model);
        }
        int shown = model.variables().size();
        int channels = model.channels().size();
        List<Variable> variables = new ArrayList<>();
        model.variables().forEach(variable -> variables.add(Variable.ofSize(variable.size())));
        ReachableStates reachable = new ReachableStates(model);
        IntStream.range(0, model.length()).forEach(t -> variables.add(Variable.ofSize(reachable.at(t).length)));
        IntFunction<List<List<Probabilities>>> emissions = reachable.emissions(model);
        IntFunction<List<Probabilities>> moves = reachable.shared(t -> Arrays.stream(reachable.at(t))
                .mapToObj(from -> Probabilities.proportionalTo(
                        reachable.entries(model.transition().get(from), t + 1)))
                .toList());
        IntFunction<BayesianNetwork.Table> table = v -> v < shown
                ? new BayesianNetwork.Table(
                        List.of(shown + v / channels),
                        emissions.apply(v / channels).get(v % channels))
                : v == shown
                        ? root(Probabilities.proportionalTo(reachable.entries(model.start(), 0)))
                        : new BayesianNetwork.Table(List.of(v - 1), moves.apply(v - 1 - shown));
        return new BayesianNetwork(
                variables, IntStream.range(0, variables.size()).mapToObj(table).toList());
    }

    /** Returns the chosen variables, and all that they descend from. */
    public static BitSet withAncestors(BayesianNetwork network, IntPredicate chosen) {
        BitSet found = new BitSet();
        List<Integer> order = network.topologicalOrder();
        for (int i = order.size() - 1; i >= 0; i--) {
            int v = order.get(i);
            if (found.get(v) || chosen.test(v)) {
                found.set(v);
                network.table(v).parents().forEach(found::set);
            }
        }
        return found;
    }

    /** Returns the factors of a Markov network, or the tables of a model that {@link #fits}. */
    public static List<MarkovNetwork.Factor> factors(Model model) {
        if (Kind.of(model) == Kind.MARKOV_NETWORK) {
            return ((MarkovNetwork) model).factors();
        }
        BayesianNetwork network = of(model);
        return IntStream.range(0, network.variables().size())
                .mapToObj(v -> factor(network, v))
                .toList();
    }

    /** Returns a variable's table as a factor over its parents and, last, itself. */
    public static MarkovNetwork.Factor factor(BayesianNetwork network, int v) {
        BayesianNetwork.Table table = network.table(v);
        return new MarkovNetwork.Factor(
                Stream.concat(table.parents().stream(), Stream.of(v)).toList(),
                table.rows().stream().flatMap(row -> row.values().stream()).toList());
    }

    /** Returns a Bayesian or Markov network as a circuit on a tree that suits it. */
    public static Circuit toCircuit(Model network) {
        return EliminationTree.of(List.of(network)).compiler(0).circuit();
    }
}
