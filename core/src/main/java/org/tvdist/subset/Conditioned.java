package org.tvdist.subset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.circuit.Leaves;
import org.tvdist.job.Memory;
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
import org.tvdist.network.Networks;
import org.tvdist.network.ReachableStates;
import org.tvdist.pair.Kind;
import org.tvdist.work.Stop;

/**
 * A model given its evidence, less the variables that can be summed out without arithmetic. Every number stays exact.
 *
 * @param origins for each variable, its index before; the state of an HMM at step t is −1 − t
 */
public record Conditioned(Model model, int[] origins) {
    /**
     * Returns the model given the evidence. A sequence that only loses channels or its last steps stays one, unless it is to be unrolled.
     */
    public static Conditioned of(Part part, boolean unroll) {
        Model model = part.model();
        return switch (Kind.of(model)) {
            case MIXTURE -> new Conditioned(mixture(part), part.kept());
            case MARKOV_CHAIN, HIDDEN_MARKOV -> sequence(part, unroll);
            case NETWORK -> new NetworkEvidence(part, v -> v).apply((BayesianNetwork) model);
            case MARKOV_NETWORK -> new NetworkEvidence(part, v -> v).apply((MarkovNetwork) model);
            case CIRCUIT, AUTOMATON ->
                new Conditioned(
                        circuit(part),
                        IntStream.range(0, part.evidence().length).toArray());
        };
    }

    static RefusalException impossible(Part part) {
        return new RefusalException(
                part.given().findAny().isPresent()
                        ? "the evidence has probability 0 in " + part.which()
                        : part.which() + ": the total mass is zero");
    }

    /** Returns the model that is built, whose only possible fault is that it has no mass. */
    static <T> T requireMass(Part part, Supplier<T> model) {
        try {
            return model.get();
        } catch (RefusalException noMass) {
            throw impossible(part);
        }
    }

    static Probabilities certain(int state, int size) {
        return Probabilities.of(1).spread(new int[] {state}, size);
    }

    private static Mixture mixture(Part part) {
        Mixture mixture = (Mixture) part.model();
        int[] given = part.given().toArray();
        List<Ratio> weights = new ArrayList<>();
        List<List<Probabilities>> components = new ArrayList<>();
        for (int c = 0; c < mixture.weights().size(); c++) {
            Stop.check();
            int component = c;
            weights.add(Arrays.stream(given)
                    .mapToObj(v -> mixture.row(component, v).get(part.evidence()[v]))
                    .reduce(mixture.weights().get(c), Ratio::times));
            components.add(Arrays.stream(part.kept())
                    .mapToObj(v -> part.isGiven(v)
                            ? certain(
                                    part.evidence()[v],
                                    mixture.variables().get(v).size())
                            : mixture.row(component, v))
                    .toList());
        }
        return new Mixture(
                List.of(),
                given.length == 0 ? mixture.weights() : requireMass(part, () -> Probabilities.proportionalTo(weights)),
                components);
    }

    private static Conditioned sequence(Part part, boolean unroll) {
        SequenceModel whole = (SequenceModel) part.model();
        int width = whole.channels().size();
        int length = 1
                + IntStream.concat(Arrays.stream(part.kept()), part.given())
                                .max()
                                .orElseThrow()
                        / width;
        SequenceModel cut = whole.firstSteps(length);
        int[] channels =
                Arrays.stream(part.kept()).map(v -> v % width).distinct().toArray();
        if (!unroll
                && length * channels.length == part.kept().length
                && part.given().findAny().isEmpty()) {
            return new Conditioned(channels.length == width ? cut : onChannels(cut, channels), part.kept());
        }
        ReachableStates reachable = new ReachableStates(cut);
        // A Markov chain's states are its symbols, so none is dropped.
        IntToDoubleFunction states =
                t -> Kind.of(whole) == Kind.MARKOV_CHAIN ? whole.start().size() : reachable.at(t).length;
        Memory.require(
                IntStream.range(0, length)
                        .mapToDouble(t -> 2000.0 * width + 16 * states.applyAsDouble(t) * states.applyAsDouble(t + 1))
                        .sum(),
                part.which() + " is unrolled to " + length + " steps",
                Memory.LARGER_HEAP);
        int shown = length * width;
        return new NetworkEvidence(part, v -> v < shown ? v : shown - 1 - v).apply(Networks.unrolled(cut));
    }

    private static Model onChannels(SequenceModel model, int[] channels) {
        return HiddenMarkovModel.ofChannels(
                List.of(),
                model.length(),
                model.start(),
                model.transition(),
                Arrays.stream(channels).mapToObj(model.emissions()::get).toList());
    }

    private static Circuit circuit(Part part) {
        Circuit circuit = Kind.circuit(part.model());
        Circuit.Builder builder = Leaves.replace(circuit, (leaf, gates) -> {
            int state = part.evidence()[leaf.variable()];
            List<Ratio> table = IntStream.range(0, leaf.table().size())
                    .mapToObj(
                            s -> state == Part.FREE || s == state ? leaf.table().get(s) : Ratio.ZERO)
                    .toList();
            return gates.add("", new Gate.Leaf(leaf.variable(), table));
        });
        return requireMass(part, builder::build);
    }
}
