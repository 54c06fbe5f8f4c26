package org.tvdist.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.MatchedVariable;

/** How two models' variables and states were matched, as text and as JSON. */
public final class MatchingOutput {
    private MatchingOutput() {}

    /** Variables whose names or states are spelled differently come first, since a mistake would be among them. */
    public static void text(PrintWriter out, List<MatchedVariable> matching) {
        if (matching.isEmpty()) {
            return;
        }
        out.println("\nVariables were matched by " + Labels.of(matching.get(0).by()) + " (P = Q), and their states:");
        TextOutput.firstRows(
                out,
                matching.size(),
                Stream.concat(
                                matching.stream().filter(variable -> !isPlain(variable)),
                                matching.stream().filter(MatchingOutput::isPlain))
                        .map(variable -> List.of(
                                "",
                                both(variable.first(), variable.second()),
                                "by " + Labels.of(variable.statesBy()),
                                TextOutput.firstFew(variable.states().stream()
                                        .map(state -> both(
                                                state.first().orElse("(absent)"),
                                                state.second().orElse("(absent)")))
                                        .toList()))));
    }

    private static boolean isPlain(MatchedVariable variable) {
        return variable.first().equals(variable.second())
                && variable.states().stream().allMatch(state -> state.first().equals(state.second()));
    }

    private static String both(String first, String second) {
        return first.equals(second) ? first : first + " = " + second;
    }

    public static void json(JsonGenerator json, List<MatchedVariable> matching) throws IOException {
        json.writeArrayFieldStart("matching");
        for (MatchedVariable variable : matching) {
            json.writeStartObject();
            json.writeStringField("p", variable.first());
            json.writeStringField("q", variable.second());
            json.writeStringField("by", Labels.of(variable.by()));
            json.writeStringField("states_by", Labels.of(variable.statesBy()));
            json.writeArrayFieldStart("states");
            for (MatchedVariable.State state : variable.states()) {
                json.writeStartObject();
                json.writeStringField("p", state.first().orElse(null));
                json.writeStringField("q", state.second().orElse(null));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
