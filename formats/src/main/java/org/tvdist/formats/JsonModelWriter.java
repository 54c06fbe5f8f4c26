package org.tvdist.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.json.JsonModelReader;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.WholeFile;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.TreeAutomaton;
import org.tvdist.model.Variable;
import org.tvdist.numeric.FixedPoint;
import org.tvdist.pair.Kind;

/** Writes a model as JSON, with every number as it was given, so that reading it back gives the same distribution. */
public final class JsonModelWriter {
    /** The most characters of a number that are not its digits. */
    private static final int MOST_NON_DIGITS = 12;

    private final JsonGenerator out;

    private interface Item<T> {
        void write(T item) throws IOException;
    }

    private JsonModelWriter(JsonGenerator out) {
        this.out = out;
    }

    /** Writes any model but a Bayesian network, which has no JSON form. A failure leaves an earlier file whole. */
    public static void write(Model model, Path file) throws IOException {
        Objects.requireNonNull(file, "file");
        Item<JsonModelWriter> parameters = switch (Kind.of(model)) {
            case MIXTURE -> writer -> writer.mixture((Mixture) model);
            case MARKOV_CHAIN -> writer -> writer.sequence("markov", (SequenceModel) model);
            case HIDDEN_MARKOV -> writer -> writer.hidden((HiddenMarkovModel) model);
            case MARKOV_NETWORK -> writer -> writer.factors((MarkovNetwork) model);
            case CIRCUIT -> writer -> writer.circuit((Circuit) model);
            case AUTOMATON -> writer -> writer.automaton((TreeAutomaton) model);
            case NETWORK -> throw new RefusalException("a Bayesian network has no JSON form; its format is BIF");
        };
        WholeFile.write(file, bytes -> {
            try (JsonGenerator out = new JsonFactory().createGenerator(bytes)) {
                JsonModelWriter writer = new JsonModelWriter(out);
                out.writeStartObject();
                out.writeNumberField("version", JsonModelReader.VERSION);
                parameters.write(writer);
                writer.names(model);
                out.writeEndObject();
                out.writeRaw('\n');
            }
        });
    }

    private void mixture(Mixture mixture) throws IOException {
        out.writeStringField("type", "mixture");
        field("weights", mixture.weights().values(), this::undivided);
        List<Integer> variables = indices(mixture.variables());
        field("components", indices(mixture.weights().values()), c -> list(variables, v -> row(mixture.row(c, v))));
    }

    private void sequence(String type, SequenceModel sequence) throws IOException {
        out.writeStringField("type", type);
        out.writeNumberField("length", sequence.length());
        field("start", sequence.start().values(), this::undivided);
        field("transition", sequence.transition(), this::row);
    }

    private void hidden(HiddenMarkovModel model) throws IOException {
        sequence("hmm", model);
        if (Kind.hasChannels(model)) {
            field("emissions", model.emissions(), channel -> list(channel, this::row));
        } else {
            field("emission", model.emission(), this::row);
        }
    }

    private void automaton(TreeAutomaton automaton) throws IOException {
        out.writeStringField("type", "wta");
        field(
                "nodes",
                indices(automaton.nodes()),
                id -> node(id, automaton.nodes().get(id)));
    }

    private void circuit(Circuit circuit) throws IOException {
        out.writeStringField("type", "circuit");
        field("gates", indices(circuit.gates()), id -> gate(id, circuit.gates().get(id)));
    }

    private void factors(MarkovNetwork network) throws IOException {
        out.writeStringField("type", "markov-network");
        List<MarkovNetwork.Factor> factors = new ArrayList<>(network.factors());
        BitSet mentioned = new BitSet();
        factors.forEach(factor -> factor.scope().forEach(mentioned::set));
        for (int v = mentioned.nextClearBit(0); v < network.variables().size(); v = mentioned.nextClearBit(v + 1)) {
            // Only a table can give the size of a variable whose states have no names.
            factors.add(new MarkovNetwork.Factor(
                    List.of(v), Collections.nCopies(network.variables().get(v).size(), Ratio.ONE)));
        }
        field("factors", factors, factor -> {
            out.writeStartObject();
            field("scope", factor.scope(), variable -> out.writeNumber(variable.intValue()));
            out.writeFieldName("table");
            nested(
                    factor.values(),
                    factor.scope().stream()
                            .map(v -> network.variables().get(v).size())
                            .toList());
            out.writeEndObject();
        });
    }

    private void nested(List<Ratio> values, List<Integer> sizes) throws IOException {
        if (sizes.isEmpty()) {
            number(values.get(0));
            return;
        }
        int slice = values.size() / sizes.get(0);
        list(
                IntStream.range(0, sizes.get(0)).boxed().toList(),
                s -> nested(values.subList(s * slice, (s + 1) * slice), sizes.subList(1, sizes.size())));
    }

    private void names(Model model) throws IOException {
        List<Variable> variables = Kind.hasChannels(model) ? ((SequenceModel) model).channels() : model.variables();
        Variable first = variables.get(0);
        if (Kind.of(model).isSequence()
                && !Kind.hasChannels(model)
                && first.name().isEmpty()
                && !first.states().isEmpty()
                && variables.stream().allMatch(first::equals)) {
            field("states", first.states(), out::writeString);
        } else if (variables.stream()
                .anyMatch(v -> !v.name().isEmpty() || !v.states().isEmpty())) {
            field("variables", variables, this::variable);
        }
    }

    private void variable(Variable variable) throws IOException {
        out.writeStartObject();
        out.writeStringField("name", variable.name());
        if (!variable.states().isEmpty()) {
            field("states", variable.states(), out::writeString);
        }
        out.writeEndObject();
    }

    private void node(int id, TreeAutomaton.Node node) throws IOException {
        out.writeStartObject();
        out.writeNumberField("id", id);
        if (node instanceof TreeAutomaton.Leaf leaf) {
            out.writeNumberField("variable", leaf.variable());
            field("table", leaf.table(), row -> list(row, this::number));
        } else if (node instanceof TreeAutomaton.Inner inner) {
            out.writeNumberField("left", inner.left());
            out.writeNumberField("right", inner.right());
            field("tensor", inner.tensor(), slice -> list(slice, row -> list(row, this::number)));
        }
        out.writeEndObject();
    }

    private void gate(int id, Gate gate) throws IOException {
        out.writeStartObject();
        out.writeNumberField("id", id);
        if (gate instanceof Gate.Leaf leaf) {
            out.writeNumberField("variable", leaf.variable());
            field("table", leaf.table(), this::number);
        } else {
            field(
                    gate instanceof Gate.Sum ? "sum" : "product",
                    gate.children(),
                    child -> out.writeNumber(child.intValue()));
            if (gate instanceof Gate.Sum sum) {
                field("weights", sum.weights(), this::number);
            }
        }
        out.writeEndObject();
    }

    private static List<Integer> indices(List<?> items) {
        return IntStream.range(0, items.size()).boxed().toList();
    }

    private void row(Probabilities row) throws IOException {
        list(row.values(), this::undivided);
    }

    /** A row's entry is written before division by the row's sum, which the reader repeats. */
    private void undivided(Ratio value) throws IOException {
        // Only a row that was worked out, such as a stationary law, can have more digits than a reader takes.
        out.writeNumber(value.numerator().round(new MathContext(Numbers.MOST_CHARACTERS - MOST_NON_DIGITS)));
    }

    /** No reader divides a gate's numbers, so one that came from a row is divided here, past any distance in range. */
    private void number(Ratio value) throws IOException {
        boolean whole = value.denominator().compareTo(BigDecimal.ONE) == 0;
        out.writeNumber(whole ? value.numerator() : value.toDecimal(new MathContext(FixedPoint.MOST_DIGITS)));
    }

    private <T> void field(String name, List<T> items, Item<T> writer) throws IOException {
        out.writeFieldName(name);
        list(items, writer);
    }

    private <T> void list(List<T> items, Item<T> writer) throws IOException {
        out.writeStartArray();
        for (T item : items) {
            writer.write(item);
        }
        out.writeEndArray();
    }
}
