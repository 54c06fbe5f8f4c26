package org.tvdist.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tvdist.cli.option.ReadingOptions;
import org.tvdist.cli.output.Flags;
import org.tvdist.cli.output.JsonOutput;
import org.tvdist.cli.output.Terminal;
import org.tvdist.cli.output.TextOutput;
import org.tvdist.formats.ModelInfo;
import org.tvdist.model.Variable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tvd info}. */
@Command(description = "What a model file holds: its format, kind, size, variables and states.")
public final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A model file.")
    private Path file;

    @Mixin
    private ReadingOptions reading;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Override
    protected void run(PrintWriter out, PrintWriter err) throws IOException {
        ModelInfo info = reading.reader().inspect(file);
        Terminal.warn(err, info.warnings());
        if (json) {
            JsonOutput.object(out, fields -> json(fields, info));
        } else {
            text(out, info);
        }
    }

    private static double logOutcomes(ModelInfo info) {
        return info.model().variables().stream()
                .mapToDouble(variable -> Math.log10(variable.size()))
                .sum();
    }

    private static void text(PrintWriter out, ModelInfo info) {
        List<Variable> variables = info.model().variables();
        double digits = logOutcomes(info);
        List<List<String>> facts =
                new ArrayList<>(List.of(List.of("format", info.format()), List.of("kind", info.kind())));
        info.size().forEach((name, count) -> facts.add(List.of(name, count.toString())));
        facts.add(List.of(
                "outcomes",
                digits < 9 ? Long.toString(Math.round(Math.pow(10, digits))) : "about 1e" + Math.round(digits)));
        facts.add(List.of("variables", Integer.toString(variables.size())));
        TextOutput.table(out, facts);
        TextOutput.firstRows(
                out, variables.size(), IntStream.range(0, variables.size()).mapToObj(v -> {
                    Variable variable = variables.get(v);
                    List<String> states = variable.states().stream()
                            .map(state -> state.isEmpty() || state.contains(",") ? '"' + state + '"' : state)
                            .toList();
                    return List.of(
                            "",
                            Integer.toString(v),
                            variable.name(),
                            states.isEmpty() ? variable.size() + " states without names" : TextOutput.firstFew(states));
                }));
    }

    private static void json(JsonGenerator json, ModelInfo info) throws IOException {
        json.writeStringField("format", info.format());
        json.writeStringField("kind", info.kind());
        json.writeObjectFieldStart("size");
        for (Map.Entry<String, Long> count : info.size().entrySet()) {
            json.writeNumberField(count.getKey(), count.getValue().longValue());
        }
        json.writeEndObject();
        JsonOutput.number(json, "log10_outcomes", logOutcomes(info));
        json.writeArrayFieldStart("variables");
        for (Variable variable : info.model().variables()) {
            json.writeStartObject();
            json.writeStringField("name", variable.name().isEmpty() ? null : variable.name());
            json.writeNumberField("size", variable.size());
            strings(json, "states", variable.states());
            json.writeEndObject();
        }
        json.writeEndArray();
        strings(json, "warnings", info.warnings().stream().map(Flags::in).toList());
    }

    private static void strings(JsonGenerator json, String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
}
