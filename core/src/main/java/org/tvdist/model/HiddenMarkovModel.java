package org.tvdist.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The distribution of the symbols that a hidden Markov model emits in a fixed number of steps. */
public final class HiddenMarkovModel implements SequenceModel {
    private final List<Variable> variables;
    private final Probabilities start;
    private final List<Probabilities> transition;
    private final List<Probabilities> emission;

    /** Creates a model from exact rows. The list of variables may be empty, or have one entry that names the symbols. */
    public HiddenMarkovModel(
            List<Variable> variables,
            int length,
            Probabilities start,
            List<Probabilities> transition,
            List<Probabilities> emission) {
        int symbols = emission.isEmpty() ? 0 : emission.get(0).size();
        Probabilities.requireShape("transition", transition, start.size(), start.size());
        Probabilities.requireShape("emission", emission, start.size(), symbols);
        this.variables = Sequences.variables(variables, length, symbols);
        this.start = start;
        this.transition = List.copyOf(transition);
        this.emission = List.copyOf(emission);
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

    @Override
    public List<Variable> variables() {
        return variables;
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
        return emission;
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HiddenMarkovModel model
                && variables.equals(model.variables)
                && start.equals(model.start)
                && transition.equals(model.transition)
                && emission.equals(model.emission);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, start, transition, emission);
    }

    @Override
    public String toString() {
        return "HiddenMarkovModel[length=" + variables.size() + ", states=" + start.size() + ", symbols="
                + emission.get(0).size() + "]";
    }
}
