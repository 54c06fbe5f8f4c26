package org.tvdist.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Memory;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.Variable;
import org.tvdist.network.FactorCompiler;
import org.tvdist.network.FactorGraph;
import org.tvdist.network.Networks;
import org.tvdist.pair.Kind;

/**
 * Moves a model's variables and states to their places in a pair.
 *
 * @param order the new index of each variable
 * @param states the new index of each state, by the variable's old index
 * @param sizes the number of states, by the variable's new index
 */
record Relabelling(int[] order, int[][] states, int[] sizes) {
    Model apply(Model model) {
        boolean same = changesNothing();
        return switch (Kind.of(model)) {
            case MIXTURE -> same ? model : mixture((Mixture) model);
            case MARKOV_CHAIN -> same ? model : chain((MarkovChain) model);
            case HIDDEN_MARKOV -> same ? model : hidden((HiddenMarkovModel) model);
            case NETWORK -> same ? model : network((BayesianNetwork) model);
            case MARKOV_NETWORK -> same ? model : field((MarkovNetwork) model);
            case CIRCUIT, AUTOMATON -> same ? Kind.circuit(model) : circuit(Kind.circuit(model));
        };
    }

    private boolean changesNothing() {
        for (int v = 0; v < order.length; v++) {
            if (order[v] != v || states[v].length != sizes[v]) {
                return false;
            }
            for (int s = 0; s < sizes[v]; s++) {
                if (states[v][s] != s) {
                    return false;
                }
            }
        }
        return true;
    }

    private Probabilities move(Probabilities row, int variable) {
        return row.spread(states[variable], sizes[order[variable]]);
    }

    private Mixture mixture(Mixture mixture) {
        List<List<Probabilities>> components = new ArrayList<>();
        for (int c = 0; c < mixture.weights().size(); c++) {
            Probabilities[] rows = new Probabilities[order.length];
            for (int v = 0; v < order.length; v++) {
                rows[order[v]] = move(mixture.row(c, v), v);
            }
            components.add(List.of(rows));
        }
        return new Mixture(List.of(), mixture.weights(), components);
    }

    /** Returns whether every step is moved in the same way. Only then does a sequence stay one. */
    private boolean stepsStayAlike(int channels) {
        return IntStream.range(0, order.length)
                .allMatch(v -> order[v] == v
                        && sizes[v] == sizes[v % channels]
                        && Arrays.equals(states[v], states[v % channels]));
    }

    private Model chain(MarkovChain chain) {
        if (!stepsStayAlike(1)) {
            return network(Networks.of(chain));
        }
        Probabilities start = move(chain.start(), 0);
        // A state that the chain lacks is never entered, so any row serves for it.
        List<Probabilities> transition = new ArrayList<>(Collections.nCopies(sizes[0], start));
        for (int s = 0; s < states[0].length; s++) {
            transition.set(states[0][s], move(chain.transition().get(s), 0));
        }
        return new MarkovChain(List.of(), order.length, start, transition);
    }

    private Model hidden(HiddenMarkovModel model) {
        int channels = model.channels().size();
        if (!stepsStayAlike(channels)) {
            return circuit(new FactorCompiler(FactorGraph.of(model), VTree.reversedChain(order.length)).circuit());
        }
        List<List<Probabilities>> emissions = IntStream.range(0, channels)
                .mapToObj(c -> model.emissions().get(c).stream()
                        .map(row -> move(row, c))
                        .toList())
                .toList();
        return HiddenMarkovModel.ofChannels(List.of(), model.length(), model.start(), model.transition(), emissions);
    }

    private BayesianNetwork network(BayesianNetwork network) {
        BayesianNetwork.Table[] tables = new BayesianNetwork.Table[order.length];
        for (int v = 0; v < order.length; v++) {
            BayesianNetwork.Table table = network.table(v);
            int child = v;
            List<Probabilities> rows =
                    table.rows().stream().map(row -> move(row, child)).toList();
            // Rows for states that this network lacks are never read, so any row serves.
            tables[order[v]] = new BayesianNetwork.Table(
                    table.parents().stream().map(parent -> order[parent]).toList(),
                    spread(table.parents(), rows, rows.get(0)));
        }
        return new BayesianNetwork(
                Arrays.stream(sizes).mapToObj(Variable::ofSize).toList(), List.of(tables));
    }

    private MarkovNetwork field(MarkovNetwork network) {
        List<MarkovNetwork.Factor> factors = new ArrayList<>();
        network.factors().forEach(factor -> factors.add(move(factor)));
        for (int v = 0; v < order.length; v++) {
            if (states[v].length < sizes[order[v]]) {
                // A variable that is in no factor would give its new states mass.
                factors.add(
                        move(new MarkovNetwork.Factor(List.of(v), Collections.nCopies(states[v].length, Ratio.ONE))));
            }
        }
        return new MarkovNetwork(Arrays.stream(sizes).mapToObj(Variable::ofSize).toList(), factors);
    }

    private MarkovNetwork.Factor move(MarkovNetwork.Factor factor) {
        return new MarkovNetwork.Factor(
                factor.scope().stream().map(v -> order[v]).toList(),
                spread(factor.scope(), factor.values(), Ratio.ZERO));
    }

    /**
     * Returns a table over some variables with its cells moved, and with cells for the states that this model lacks.
     */
    private <T> List<T> spread(List<Integer> scope, List<T> cells, T filler) {
        double count = scope.stream().mapToDouble(v -> sizes[order[v]]).reduce(1, (a, b) -> a * b);
        Memory.require(8 * count, "the matched table has " + Memory.count(count) + " rows", "match the states");
        List<T> moved = new ArrayList<>(Collections.nCopies((int) count, filler));
        for (int old = 0; old < cells.size(); old++) {
            int index = 0;
            int stride = 1;
            int rest = old;
            for (int i = scope.size() - 1; i >= 0; i--) {
                int[] places = states[scope.get(i)];
                index += stride * places[rest % places.length];
                rest /= places.length;
                stride *= sizes[order[scope.get(i)]];
            }
            moved.set(index, cells.get(old));
        }
        return moved;
    }

    private Circuit circuit(Circuit circuit) {
        Circuit.Builder builder = Circuit.builder();
        for (int g = 0; g < circuit.gates().size(); g++) {
            Gate gate = circuit.gates().get(g);
            if (circuit.scope(g) >= 0 && gate instanceof Gate.Leaf leaf) {
                int v = leaf.variable();
                List<Ratio> table = new ArrayList<>(Collections.nCopies(sizes[order[v]], Ratio.ZERO));
                for (int s = 0; s < states[v].length; s++) {
                    table.set(states[v][s], leaf.table().get(s));
                }
                gate = new Gate.Leaf(order[v], table);
            }
            builder.add(circuit.name(g), gate);
        }
        return builder.build();
    }
}
