package org.tvdist.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/**
 * The distribution of the symbols that a hidden Markov model emits in a fixed number of steps. It may have several channels,
 * which are independent given the state. The variables of a channel named {@code work} are {@code work[0]}, {@code work[1]}
 * and so on.
 */
public final class HiddenMarkovModel implements SequenceModel {
    private final List<Variable> variables;
    private final List<Variable> channels;
    private final Probabilities start;
    private final List<Probabilities> transition;
    private final List<List<Probabilities>> emissions;

    /**
     * Creates a model with one channel from exact rows. The list of variables may be empty, or have one entry that names the
     * symbols.
     */
    public HiddenMarkovModel(
            List<Variable> variables,
            int length,
            Probabilities start,
            List<Probabilities> transition,
            List<Probabilities> emission) {
        int symbols = symbols("emission", emission, start);
        Probabilities.requireShape("transition", transition, start.size(), start.size());
        this.variables = Sequences.variables(variables, length, symbols);
        this.channels = List.of(Sequences.nameless(this.variables.get(0), symbols));
        this.start = start;
        this.transition = List.copyOf(transition);
        this.emissions = List.of(List.copyOf(emission));
    }

    private HiddenMarkovModel(
            List<Variable> variables,
            List<Variable> channels,
            Probabilities start,
            List<Probabilities> transition,
            List<List<Probabilities>> emissions) {
        this.variables = variables;
        this.channels = channels;
        this.start = start;
        this.transition = List.copyOf(transition);
        this.emissions = emissions.stream().map(List::copyOf).toList();
    }

    /**
     * Returns the model with {@code start[state]}, {@code transition[from][to]} and {@code emission[state][symbol]}.
     */
    public static HiddenMarkovModel of(int length, double[] start, double[][] transition, double[][] emission) {
        return new HiddenMarkovModel(
                List.of(),
                length,
                Probabilities.of(start),
                Probabilities.rows(transition),
                Probabilities.rows(emission));
    }

    /** Returns the model with {@code emissions[channel][state][symbol]}, and with a name for each channel or for none. */
    public static HiddenMarkovModel ofChannels(
            int length, double[] start, double[][] transition, double[][][] emissions, String... names) {
        return ofChannels(
                Arrays.stream(names).map(Variable::named).toList(),
                length,
                Probabilities.of(start),
                Probabilities.rows(transition),
                Arrays.stream(emissions).map(Probabilities::rows).toList());
    }

    /** Returns a model from exact rows, with a table of emissions for each channel. The list of channels may be empty. */
    public static HiddenMarkovModel ofChannels(
            List<Variable> channels,
            int length,
            Probabilities start,
            List<Probabilities> transition,
            List<List<Probabilities>> emissions) {
        Probabilities.requireShape("transition", transition, start.size(), start.size());
        if (emissions.isEmpty()) {
            throw new RefusalException("emissions needs a table for each channel, and has none");
        }
        int[] sizes = new int[emissions.size()];
        Arrays.setAll(sizes, c -> symbols("emissions[" + c + "]", emissions.get(c), start));
        if (!channels.isEmpty() && channels.size() != sizes.length) {
            throw new RefusalException(
                    channels.size() + " channels are named, but emissions has tables for " + sizes.length);
        }
        List<Variable> resolved = Variable.resolve(channels, sizes);
        return new HiddenMarkovModel(Sequences.ofChannels(resolved, length), resolved, start, transition, emissions);
    }

    private static int symbols(String table, List<Probabilities> emission, Probabilities start) {
        int symbols = emission.isEmpty() ? 0 : emission.get(0).size();
        Probabilities.requireShape(table, emission, start.size(), symbols);
        return symbols;
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public List<Variable> channels() {
        return channels;
    }

    @Override
    public int length() {
        return variables.size() / channels.size();
    }

    @Override
    public Probabilities start() {
        return start;
    }

    @Override
    public List<Probabilities> transition() {
        return transition;
    }

    @Override
    public List<List<Probabilities>> emissions() {
        return emissions;
    }

    @Override
    public List<Probabilities> emission() {
        if (channels.size() > 1) {
            throw new RefusalException("the model has " + channels.size() + " channels; use SequenceModel.emissions");
        }
        return emissions.get(0);
    }

    @Override
    public HiddenMarkovModel firstSteps(int steps) {
        Sequences.requireLength(steps, length(), ", which is the model's own");
        return new HiddenMarkovModel(
                variables.subList(0, steps * channels.size()), channels, start, transition, emissions);
    }

    @Override
    public HiddenMarkovModel withStationaryStart() {
        Probabilities law = StationaryLaw.of(transition, Variable.ofSize(start.size()));
        return new HiddenMarkovModel(variables, channels, law, transition, emissions);
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HiddenMarkovModel model
                && variables.equals(model.variables)
                && channels.equals(model.channels)
                && start.equals(model.start)
                && transition.equals(model.transition)
                && emissions.equals(model.emissions);
    }

    @Override
    public int hashCode() {
        return Objects.hash(length(), channels, start, transition, emissions);
    }

    @Override
    public String toString() {
        return "HiddenMarkovModel[length=" + length() + ", states=" + start.size()
                + (channels.size() > 1
                        ? ", channels=" + channels.size()
                        : ", symbols=" + channels.get(0).size())
                + "]";
    }
}
