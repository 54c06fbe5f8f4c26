package org.tvdist.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.TreeAutomaton;
import org.tvdist.model.Variable;
import org.tvdist.network.Buckets;
import org.tvdist.network.Support;
import org.tvdist.pair.Kind;

/** What a file holds, for a user to check that it was read as meant. */
public final class ModelInfo {
    private final Format format;
    private final Model model;
    private final List<String> warnings;
    private final Map<String, Long> size = new LinkedHashMap<>();
    private final String kind;

    private ModelInfo(Format format, ModelFile file) {
        this.format = format;
        model = file.model();
        warnings = new ArrayList<>(file.warnings());
        kind = switch (Kind.of(model)) {
            case MIXTURE -> mixture((Mixture) model);
            case MARKOV_CHAIN -> sequence("markov", (SequenceModel) model, 0);
            case HIDDEN_MARKOV -> hidden((SequenceModel) model);
            case NETWORK -> network((BayesianNetwork) model);
            case MARKOV_NETWORK -> field((MarkovNetwork) model);
            case CIRCUIT, AUTOMATON -> circuit(Kind.circuit(model));
        };
    }

    static ModelInfo of(Format format, ModelFile file) {
        return new ModelInfo(format, file);
    }

    private String mixture(Mixture mixture) {
        long components = mixture.weights().size();
        size.put("components", components);
        size.put(
                "parameters",
                components
                        * (1
                                + mixture.variables().stream()
                                        .mapToLong(Variable::size)
                                        .sum()));
        return "mixture";
    }

    private String hidden(SequenceModel sequence) {
        if (Kind.hasChannels(sequence)) {
            size.put("channels", (long) sequence.channels().size());
        }
        return sequence(
                "hmm",
                sequence,
                sequence.channels().stream().mapToInt(Variable::size).sum());
    }

    private String sequence(String name, SequenceModel sequence, int emitted) {
        long states = sequence.start().size();
        size.put("states", states);
        size.put("parameters", states * (1 + states + emitted));
        return name;
    }

    private String network(BayesianNetwork network) {
        List<BayesianNetwork.Table> tables = IntStream.range(
                        0, network.variables().size())
                .mapToObj(network::table)
                .toList();
        size.put(
                "arcs",
                tables.stream().mapToLong(table -> table.parents().size()).sum());
        size.put(
                "parameters",
                tables.stream()
                        .flatMap(table -> table.rows().stream())
                        .mapToLong(Probabilities::size)
                        .sum());
        return "bayesian-network";
    }

    private String field(MarkovNetwork network) {
        size.put("factors", (long) network.factors().size());
        size.put(
                "parameters",
                network.factors().stream()
                        .mapToLong(factor -> factor.values().size())
                        .sum());
        Buckets.of(network).width().ifPresent(width -> size.put("width", (long) width));
        try {
            Support.requireComparable(network);
        } catch (RefusalException refusal) {
            warnings.add("it cannot be compared: " + refusal.getMessage());
        }
        return "markov-network";
    }

    private String circuit(Circuit circuit) {
        boolean automaton = Kind.of(model) == Kind.AUTOMATON;
        size.put(automaton ? "nodes" : "gates", (long)
                (automaton ? ((TreeAutomaton) model).nodes() : circuit.gates()).size());
        size.put(
                "parameters",
                circuit.gates().stream()
                        .mapToLong(gate -> gate instanceof Gate.Leaf leaf
                                ? leaf.table().size()
                                : gate instanceof Gate.Sum sum ? sum.weights().size() : 0)
                        .sum());
        return automaton ? "wta" : "circuit";
    }

    /** Returns the format's name, as {@code docs/formats.md} lists it. */
    public String format() {
        return Labels.of(format);
    }

    /** Returns the kind of model: {@code bayesian-network}, or the "type" that it has in JSON. */
    public String kind() {
        return kind;
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns counts that depend on the kind, such as components or arcs, and the parameters. */
    public Map<String, Long> size() {
        return Collections.unmodifiableMap(size);
    }

    /** Returns what the user should know. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return kind + " in " + format() + " " + size;
    }
}
