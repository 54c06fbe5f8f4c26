package org.tvdist.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Variable;

/** Two models over the same variables, in the same order and with the same states. Automata have become circuits.
 *
 * @param shown the number of variables that are compared. Any after them have one state, and stand for those summed out.
 */
public record Pair(Model p, Model q, List<Variable> variables, int shown, List<String> warnings) {
    public static Pair align(Model p, Model q) {
        return align(p, q, Options.defaults());
    }

    public static Pair align(Model p, Model q, Options options) {
        List<String> warnings = new ArrayList<>();
        List<Model> forms =
                DirectedFactors.forms(Objects.requireNonNull(p, "p"), Objects.requireNonNull(q, "q"), warnings);
        Pair pair = new Matching(forms.get(0), forms.get(1), options).pair();
        requireUsable(pair.p, "the first model");
        requireUsable(pair.q, "the second model");
        warnings.addAll(pair.warnings);
        return new Pair(pair.p, pair.q, pair.variables, pair.shown, List.copyOf(warnings));
    }

    private static void requireUsable(Model model, String which) {
        if (Kind.of(model) == Kind.MARKOV_NETWORK) {
            try {
                Support.requireUsable((MarkovNetwork) model);
            } catch (RefusalException refusal) {
                throw refusal.at(which);
            }
        }
    }

    /** Returns two other models over the same variables. */
    public Pair with(Model first, Model second) {
        return new Pair(first, second, variables, shown, warnings);
    }

    /** Returns the variables that are compared, each named by its index if it has no other name. */
    public List<Variable> shownVariables() {
        return IntStream.range(0, shown)
                .mapToObj(v -> Matching.named(variables.get(v), v))
                .toList();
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
