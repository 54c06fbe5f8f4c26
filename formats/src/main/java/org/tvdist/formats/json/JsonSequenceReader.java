package org.tvdist.formats.json;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import org.tvdist.RefusalException;
import org.tvdist.formats.chain.Chains;
import org.tvdist.formats.parse.JsonValue;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/** Reads a Markov chain or an HMM from JSON, under our field names or hmmlearn's. */
final class JsonSequenceReader {
    private final JsonValue root;
    private final List<Variable> declared;
    private final ReadContext context;

    JsonSequenceReader(JsonValue root, List<Variable> declared, ReadContext context) {
        this.root = root;
        this.declared = declared;
        this.context = context;
    }

    MarkovChain chain() {
        int length = length();
        List<Probabilities> transition = rows(root.get("transition"));
        List<Variable> variables = variables(transition.size(), OptionalInt.empty());
        List<String> names = variables.isEmpty() || variables.get(0).size() != transition.size()
                ? List.of()
                : variables.get(0).states();
        IntFunction<String> row = state -> "transition[" + state + "]";
        Probabilities start = root.has("start")
                ? start("start", names, transition, row)
                : Chains.start(names, transition, context, row);
        MarkovChain chain = new MarkovChain(variables, length, start, transition);
        Chains.requireZerosUnreached(chain, context, row, state -> "");
        return chain;
    }

    private Probabilities start(
            String field, List<String> names, List<Probabilities> transition, IntFunction<String> row) {
        return Chains.startsStationary(context)
                ? Chains.stationary(names, transition, context, row)
                : root.get(field).row(context::row);
    }

    HiddenMarkovModel hidden(String start, String transition, String emission) {
        requireOneTrial();
        int length = length();
        List<Probabilities> moves = rows(root.get(transition));
        IntFunction<String> row = state -> transition + "[" + state + "]";
        Probabilities first = start(start, List.of(), moves, row);
        if (root.has("emissions") && emission.equals("emission")) {
            HiddenMarkovModel model = HiddenMarkovModel.ofChannels(declared, length, first, moves, channels());
            Chains.requireZerosUnreached(model, context, row, state -> "emissions, a row of state " + state);
            return model;
        }
        List<Probabilities> symbols = rows(root.get(emission));
        HiddenMarkovModel model = new HiddenMarkovModel(
                variables(symbols.isEmpty() ? 0 : symbols.get(0).size(), OptionalInt.of(first.size())),
                length,
                first,
                moves,
                symbols);
        Chains.requireZerosUnreached(model, context, row, state -> emission + "[" + state + "]");
        return model;
    }

    private List<List<Probabilities>> channels() {
        if (root.has("emission")) {
            throw new RefusalException("the model has both 'emission' and 'emissions'; keep one");
        }
        if (root.has("states") && root.get("states").isList()) {
            throw new RefusalException(
                    "with 'emissions', each channel names its symbols in 'variables', as {\"name\", \"states\"}; remove the field 'states'");
        }
        return root.get("emissions").map(this::rows);
    }

    /** hmmlearn's MultinomialHMM has the same fields, but emits counts over several trials, which may vary by step. */
    private void requireOneTrial() {
        if (root.has("n_trials")) {
            JsonValue trials = root.get("n_trials");
            if (!Set.copyOf(trials.isList() ? trials.map(JsonValue::whole) : List.of(trials.whole()))
                    .equals(Set.of(1))) {
                throw new RefusalException("n_trials is not 1; only models that emit one symbol at a time are read");
            }
        }
    }

    private int length() {
        return context.length(
                () -> root.has("length") ? OptionalInt.of(root.get("length").whole()) : OptionalInt.empty());
    }

    private List<Probabilities> rows(JsonValue table) {
        return table.map(row -> row.row(context::rowOrStandIn));
    }

    /**
     * Returns the variable that names the symbols, if any. A file may use "states" for a count or for its hidden states, which is
     * only warned of. Any other list is meant for the symbols, and without it they might be matched wrongly.
     */
    private List<Variable> variables(int symbols, OptionalInt hiddenStates) {
        if (!root.has("states")) {
            return declared;
        }
        try {
            List<String> names = root.get("states").map(JsonValue::text);
            Variable step = new Variable("", symbols, names);
            return declared.isEmpty()
                    ? List.of(step)
                    : declared.stream()
                            .map(variable -> variable.states().isEmpty()
                                    ? new Variable(variable.name(), symbols, names)
                                    : variable)
                            .toList();
        } catch (RefusalException unfit) {
            if (root.get("states").value() instanceof List<?> names
                    && !hiddenStates.equals(OptionalInt.of(names.size()))
                    && declared.isEmpty()) {
                throw unfit.at("the field 'states' must name each of the " + symbols + " symbols once");
            }
            context.warn(
                    "the field 'states' is ignored, since it does not name each of the " + symbols + " symbols once");
            return declared;
        }
    }
}
