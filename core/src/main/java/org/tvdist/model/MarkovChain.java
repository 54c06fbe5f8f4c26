package org.tvdist.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Markov chain of a fixed length whose states are observed. */
public final class MarkovChain implements SequenceModel {
    private final List<Variable> variables;
    private final Probabilities start;
    private final List<Probabilities> transition;

    /** Creates a chain from exact rows. The list of variables may be empty, or have one entry that names the states. */
    public MarkovChain(List<Variable> variables, int length, Probabilities start, List<Probabilities> transition) {
        this(Sequences.variables(variables, length, start.size()), start, transition);
    }

    private MarkovChain(List<Variable> variables, Probabilities start, List<Probabilities> transition) {
        Probabilities.requireShape("transition", transition, start.size(), start.size());
        this.variables = variables;
        this.start = start;
        this.transition = List.copyOf(transition);
    }

    /** Returns the chain with {@code start[state]} and {@code transition[from][to]}. */
    public static MarkovChain of(int length, double[] start, double[][] transition) {
        return new MarkovChain(List.of(), length, Probabilities.of(start), Probabilities.rows(transition));
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public List<Variable> channels() {
        return List.of(Sequences.nameless(variables.get(0), start.size()));
    }

    @Override
    public int length() {
        return variables.size();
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
    public List<Probabilities> emission() {
        Probabilities certain = Probabilities.of(1);
        return IntStream.range(0, start.size())
                .mapToObj(state -> certain.spread(new int[] {state}, start.size()))
                .toList();
    }

    @Override
    public List<List<Probabilities>> emissions() {
        return List.of(emission());
    }

    @Override
    public MarkovChain firstSteps(int steps) {
        Sequences.requireLength(steps, length(), ", which is the model's own");
        return new MarkovChain(variables.subList(0, steps), start, transition);
    }

    @Override
    public MarkovChain withStationaryStart() {
        return new MarkovChain(variables, StationaryLaw.of(transition, variables.get(0)), transition);
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MarkovChain chain
                && variables.equals(chain.variables)
                && start.equals(chain.start)
                && transition.equals(chain.transition);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, start, transition);
    }

    @Override
    public String toString() {
        return "MarkovChain[length=" + variables.size() + ", states=" + start.size() + "]";
    }
}
