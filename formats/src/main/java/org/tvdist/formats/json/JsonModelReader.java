package org.tvdist.formats.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ForeignFormats;
import org.tvdist.formats.parse.JsonValue;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.TreeAutomaton;
import org.tvdist.model.Variable;

/** Reads the JSON model types, and hmmlearn's parameters. */
public final class JsonModelReader {
    public static final int VERSION = 1;

    private final ReadContext context;
    private final Map<String, Integer> ids = new HashMap<>();
    private List<Variable> variables = List.of();

    public JsonModelReader(ReadContext context) {
        this.context = context;
    }

    public Model read(JsonValue root) {
        if (!hasDiscreteTables(root)) {
            ForeignFormats.refuseIfNotDiscrete(root);
        }
        if (root.has("variables")) {
            variables = root.get("variables").map(JsonModelReader::variable);
        }
        JsonSequenceReader sequences = new JsonSequenceReader(root, variables, context);
        if (root.has("startprob_") || root.has("transmat_")) {
            return sequences.hidden("startprob_", "transmat_", "emissionprob_");
        }
        ForeignFormats.refuse(root);
        if (root.has("version") && root.get("version").whole() > VERSION) {
            throw new RefusalException("the file has a format version above " + VERSION + "; use a newer tvdist");
        }
        String type = root.has("type") ? root.get("type").text().toLowerCase(Locale.ROOT) : "";
        JsonFields.check(root, type, context);
        return switch (type) {
            case "mixture" -> mixture(root.get("weights").row(context::row), root.get("components"));
            case "markov" -> sequences.chain();
            case "hmm" -> sequences.hidden("start", "transition", "emission");
            case "markov-network" -> field(root.get("factors"));
            case "wta" -> automaton(root.get("nodes"));
            case "circuit" -> circuit(root.get("gates"));
            default ->
                throw new RefusalException("\"type\" must be mixture, markov, hmm, markov-network, wta or circuit"
                        + (root.has("type")
                                ? ", not " + Numbers.quote(root.get("type").text())
                                : ""));
        };
    }

    /**
     * Returns whether the file has its type's discrete tables. A file with these may have any other field, such as the
     * means of its classes, and is still read.
     */
    private static boolean hasDiscreteTables(JsonValue root) {
        return root.has("emissionprob_")
                || (root.has("type")
                        && root.has(JsonFields.ofTables(root.get("type").text().toLowerCase(Locale.ROOT))));
    }

    private static Variable variable(JsonValue entry) {
        if (!entry.isObject()) {
            return Variable.named(entry.text());
        }
        String name = entry.has("name") ? entry.get("name").text() : "";
        if (!entry.has("states")) {
            return Variable.named(name);
        }
        List<String> states = entry.get("states").map(JsonValue::text);
        return entry.checked(() -> new Variable(name, states.size(), states));
    }

    private Model mixture(Probabilities weights, JsonValue components) {
        return new Mixture(variables, weights, components.map(component -> {
            int index = (Integer) component.key();
            return component(
                    component, index < weights.size() && weights.get(index).isZero());
        }));
    }

    private List<Probabilities> component(JsonValue component, boolean unused) {
        return component.map(row -> {
            if (row.isList()) {
                return row.row(unused ? context::rowOrStandIn : context::row);
            }
            BigDecimal one = context.orRoundedZero(row.number());
            if (one.compareTo(BigDecimal.ONE) > 0) {
                throw row.expected("a probability of at most 1");
            }
            return row.checked(() -> context.row(List.of(BigDecimal.ONE.subtract(one), one)));
        });
    }

    /**
     * Returns a Markov network. A variable's size comes from its states, or else from how deep lists are nested in a
     * factor's table.
     */
    private Model field(JsonValue entries) {
        Map<String, Integer> names = names();
        Map<Integer, Integer> sizes = new HashMap<>();
        IntStream.range(0, variables.size())
                .filter(v -> !variables.get(v).states().isEmpty())
                .forEach(v -> sizes.put(v, variables.get(v).size()));
        List<MarkovNetwork.Factor> factors = entries.map(entry -> {
            List<Integer> scope = entry.get("scope").map(variable -> index(variable, names));
            List<Ratio> values = new ArrayList<>();
            Function<JsonValue, Ratio> weight = weightsOf(entry.get("table"));
            flatten(entry.get("table"), scope, sizes, cell -> values.add(weight.apply(cell)));
            return new MarkovNetwork.Factor(scope, values);
        });
        List<Variable> sized = new ArrayList<>();
        for (int v = 0; v < (variables.isEmpty() ? sizes.size() : variables.size()); v++) {
            Variable declared = variables.isEmpty() ? Variable.named("") : variables.get(v);
            Integer size = sizes.get(v);
            if (size == null) {
                throw new RefusalException(
                        "variable " + v + " is in no factor and names no states, so its size is not known");
            }
            sized.add(new Variable(declared.name(), size, declared.states()));
        }
        return new MarkovNetwork(sized, factors);
    }

    private static void flatten(
            JsonValue table, List<Integer> scope, Map<Integer, Integer> sizes, Consumer<JsonValue> cells) {
        if (scope.isEmpty()) {
            cells.accept(table);
            return;
        }
        List<JsonValue> slices = table.map(slice -> slice);
        int size = sizes.computeIfAbsent(scope.get(0), variable -> slices.size());
        if (size != slices.size()) {
            throw new RefusalException(table.path() + " has " + slices.size() + " entries, but variable " + scope.get(0)
                    + " has " + size + " states; nest one list for each variable of the scope");
        }
        slices.forEach(slice -> flatten(slice, scope.subList(1, scope.size()), sizes, cells));
    }

    /** Returns the reader of one table's cells. */
    private Function<JsonValue, Ratio> weightsOf(JsonValue table) {
        UnaryOperator<BigDecimal> cleaned = context.roundedZerosAmong(table.numbers());
        return cell -> {
            BigDecimal value = cleaned.apply(cell.number());
            return cell.checked(() -> Ratio.of(value));
        };
    }

    private List<Ratio> ratios(JsonValue list) {
        return list.map(weightsOf(list));
    }

    private int child(JsonValue id) {
        Integer index = ids.get(id.text());
        if (index == null) {
            throw id.expected("the id of an earlier entry");
        }
        return index;
    }

    private int define(JsonValue entry, Function<String, Integer> adder) {
        String id = entry.get("id").text();
        int index = Place.at(() -> entry.path() + ", id " + Numbers.quote(id), () -> adder.apply(id));
        if (ids.put(id, index) != null) {
            throw entry.get("id").expected("an id that is not yet used");
        }
        return index;
    }

    /** Returns the index of a variable that is given by its index, or by one of the declared names. */
    private static int index(JsonValue variable, Map<String, Integer> names) {
        Integer named = variable.value() instanceof String ? names.get(variable.text()) : null;
        return named == null ? variable.whole() : named;
    }

    private Map<String, Integer> names() {
        Map<String, Integer> names = new HashMap<>();
        for (int v = 0; v < variables.size(); v++) {
            names.put(variables.get(v).name(), v);
        }
        return names;
    }

    private Model automaton(JsonValue nodes) {
        TreeAutomaton.Builder builder = TreeAutomaton.builder().variables(variables);
        Map<String, Integer> names = names();
        nodes.map(entry -> {
            Function<JsonValue, Ratio> weight = weightsOf(entry.get(entry.has("variable") ? "table" : "tensor"));
            TreeAutomaton.Node node = entry.has("variable")
                    ? new TreeAutomaton.Leaf(
                            index(entry.get("variable"), names),
                            entry.get("table").map(row -> row.map(weight)))
                    : new TreeAutomaton.Inner(
                            child(entry.get("left")),
                            child(entry.get("right")),
                            entry.get("tensor").map(slice -> slice.map(row -> row.map(weight))));
            return define(entry, id -> builder.add(id, node));
        });
        return builder.build();
    }

    private Model circuit(JsonValue gates) {
        Circuit.Builder builder = Circuit.builder().variables(variables);
        Map<String, Integer> names = names();
        gates.map(entry -> {
            Gate gate = gate(entry, names);
            return define(entry, id -> builder.add(id, gate));
        });
        return builder.build();
    }

    private Gate gate(JsonValue entry, Map<String, Integer> names) {
        if (Stream.of("variable", "product", "sum").filter(entry::has).count() != 1) {
            throw new RefusalException(entry.path() + " needs exactly one of \"variable\", \"product\" and \"sum\"");
        }
        if (entry.has("variable")) {
            return new Gate.Leaf(index(entry.get("variable"), names), ratios(entry.get("table")));
        }
        if (entry.has("product")) {
            return new Gate.Product(entry.get("product").map(this::child));
        }
        List<Integer> children = entry.get("sum").map(this::child);
        List<Ratio> weights = ratios(entry.get("weights"));
        return entry.checked(() -> new Gate.Sum(children, weights));
    }
}
