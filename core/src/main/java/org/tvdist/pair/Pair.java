package org.tvdist.pair;

import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.model.Model;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;

/** Two models over the same variables, in the same order and with the same states. Automata have become circuits.
 *
 * @param shown the number of variables that are compared. Any after them have one state, and stand for those summed out.
 */
public record Pair(Model p, Model q, List<Variable> variables, int shown, List<String> warnings) {
    /** Returns two other models over the same variables. */
    public Pair with(Model first, Model second) {
        return new Pair(first, second, variables, shown, warnings);
    }

    /** Returns the variables that are compared, each named by its index if it has no other name. */
    public List<Variable> shownVariables() {
        return IntStream.range(0, shown)
                .mapToObj(v -> named(variables.get(v), v))
                .toList();
    }

    /** Returns the variable, with its index for a name if it has none. */
    public static Variable named(Variable variable, int index) {
        return variable.name().isEmpty()
                ? new Variable(Integer.toString(index), variable.size(), variable.states())
                : variable;
    }

    public int[] sizes() {
        return sizes(variables);
    }

    public static int[] sizes(List<Variable> variables) {
        int[] sizes = new int[variables.size()];
        for (int v = 0; v < sizes.length; v++) {
            sizes[v] = variables.get(v).size();
        }
        return sizes;
    }

    public boolean areBoth(Kind kind) {
        return Kind.of(p) == kind && Kind.of(q) == kind;
    }

    /** Returns whether both are sequences, whose steps hold the same variables. */
    public boolean areSequences() {
        return Kind.of(p).isSequence()
                && Kind.of(q).isSequence()
                && ((SequenceModel) p).length() == ((SequenceModel) q).length();
    }

    /** Returns the number of outcomes, which may be infinite as a double. */
    public double outcomes() {
        double outcomes = 1;
        for (Variable variable : variables) {
            outcomes *= variable.size();
        }
        return outcomes;
    }

    /** Returns the natural log of the number of outcomes, which bounds the entropy of either model. */
    public double logOutcomes() {
        return variables.stream()
                .mapToDouble(variable -> Math.log(variable.size()))
                .sum();
    }
}
