package org.tvdist.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.network.Networks;
import org.tvdist.network.ReachableStates;
import org.tvdist.pair.Kind;
import org.tvdist.work.Stop;

/** Evaluates a model's multilinear polynomial straight from its parameters. A circuit's or Markov network's is not normalised. */
public final class Polynomial {
    private final Model model;

    public Polynomial(Model model) {
        this.model = Kind.of(model) == Kind.NETWORK || Kind.of(model) == Kind.MARKOV_NETWORK
                ? Networks.toCircuit(model)
                : model;
    }

    public <T> T evaluate(Algebra<T> algebra) {
        return switch (Kind.of(model)) {
            case MIXTURE -> mixture((Mixture) model, algebra);
            case MARKOV_CHAIN, HIDDEN_MARKOV -> sequence((SequenceModel) model, algebra);
            case CIRCUIT, AUTOMATON -> circuit(Kind.circuit(model), algebra);
            case NETWORK, MARKOV_NETWORK ->
                throw new IllegalStateException("the constructor compiles a network to a circuit");
        };
    }

    private static <T> T mixture(Mixture mixture, Algebra<T> algebra) {
        List<T> components = new ArrayList<>();
        for (int c = 0; c < mixture.weights().size(); c++) {
            Stop.check();
            T product = algebra.leaf(0, mixture.row(c, 0).values());
            for (int v = 1; v < mixture.variables().size(); v++) {
                product =
                        algebra.times(product, algebra.leaf(v, mixture.row(c, v).values()));
            }
            components.add(product);
        }
        return algebra.weightedSum(mixture.weights().values(), components);
    }

    private <T> T sequence(SequenceModel sequence, Algebra<T> algebra) {
        List<List<Probabilities>> emissions = sequence.emissions();
        List<Probabilities> transition = sequence.transition();
        ReachableStates reachable = new ReachableStates(sequence);
        // States with equal rows of transitions, as in a chain of independent symbols, share one sum at each step.
        Map<Probabilities, Integer> firstStates = new HashMap<>();
        int[] firstWithSameRow = IntStream.range(0, transition.size())
                .map(s -> firstStates.computeIfAbsent(transition.get(s), row -> s))
                .toArray();
        List<T> rest = List.of();
        for (int t = sequence.length() - 1; t >= 0; t--) {
            Stop.check();
            List<T> here = new ArrayList<>();
            Map<Integer, T> sums = new HashMap<>();
            List<T> after = rest;
            int next = t + 1;
            for (int s : reachable.at(t)) {
                int at = t * emissions.size();
                T shown = IntStream.range(0, emissions.size())
                        .mapToObj(c ->
                                algebra.leaf(at + c, emissions.get(c).get(s).values()))
                        .reduce(algebra::times)
                        .orElseThrow();
                here.add(
                        after.isEmpty()
                                ? shown
                                : algebra.times(
                                        shown,
                                        sums.computeIfAbsent(
                                                firstWithSameRow[s],
                                                first -> algebra.weightedSum(
                                                        reachable.entries(transition.get(s), next), after))));
            }
            rest = here;
        }
        return algebra.weightedSum(reachable.entries(sequence.start(), 0), rest);
    }

    private static <T> T circuit(Circuit circuit, Algebra<T> algebra) {
        List<T> values = new ArrayList<>();
        int[] place = new int[circuit.gates().size()];
        for (int g = 0; g < place.length; g++) {
            Stop.check();
            if (circuit.scope(g) < 0) {
                continue;
            }
            Gate gate = circuit.gates().get(g);
            List<T> inputs = gate.children().stream()
                    .map(child -> values.get(place[child]))
                    .toList();
            place[g] = values.size();
            if (gate instanceof Gate.Leaf leaf) {
                values.add(algebra.leaf(leaf.variable(), leaf.table()));
            } else if (gate instanceof Gate.Sum sum) {
                values.add(algebra.weightedSum(sum.weights(), inputs));
            } else {
                values.add(inputs.stream().reduce(algebra::times).orElseThrow());
            }
        }
        return values.get(values.size() - 1);
    }
}
