package org.tvdist.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.tvdist.Estimate;
import org.tvdist.Witness;

/** What a distance means, and the outcomes that tell the models apart, as text and as JSON. */
public final class WitnessOutput {
    public static final int FOR_EACH_MODEL = 3;

    /** Nearer to 1 than this, a ratio is written as 1 plus its excess. */
    private static final double NEAR = 1e-3;

    private WitnessOutput() {}

    public static void text(PrintWriter out, Estimate estimate) {
        if (!estimate.stopped() && !estimate.belowRange()) {
            double edge = estimate.estimate() / 2;
            String chance = edge > 0 && edge < NEAR
                    ? "0.5 + " + Digits.significant(edge, 2)
                    : Digits.significant(0.5 + edge, 3);
            out.println(
                    "\nGiven one sample from P or Q, chosen by a fair coin, the best test names the model with chance (1 + TV)/2, about "
                            + chance + ".");
        }
        if (estimate.witnesses().isEmpty()) {
            return;
        }
        out.println(
                "\nThat test picks the model with the larger probability. Outcomes drawn in proportion to |P - Q|:");
        TextOutput.table(
                out,
                Stream.concat(
                                Stream.of(List.of("", "favours", "by a factor", "outcome")),
                                estimate.witnesses().stream()
                                        .distinct()
                                        .map(witness -> List.of(
                                                "",
                                                favoured(witness).toUpperCase(Locale.ROOT),
                                                factor(Math.abs(witness.logRatio())),
                                                TextOutput.firstFew(witness.states().entrySet().stream()
                                                        .map(Object::toString)
                                                        .toList()))))
                        .toList());
    }

    private static String favoured(Witness witness) {
        return witness.logRatio() > 0 ? "p" : "q";
    }

    private static String factor(double log) {
        if (log < NEAR) {
            return "1 + " + Digits.significant(log, 2);
        }
        return Double.isInfinite(log)
                ? "infinite"
                : log > 14 ? "about 1e" + Math.round(log / Math.log(10)) : Digits.significant(Math.exp(log), 4);
    }

    public static void json(JsonGenerator json, Estimate estimate) throws IOException {
        JsonOutput.number(json, "best_test", (1 + estimate.estimate()) / 2);
        json.writeArrayFieldStart("witnesses");
        for (Witness witness : estimate.witnesses()) {
            json.writeStartObject();
            json.writeStringField("favours", favoured(witness));
            JsonOutput.number(json, "log_ratio", witness.logRatio());
            JsonOutput.number(json, "log_p", witness.logP());
            JsonOutput.number(json, "log_q", witness.logQ());
            json.writeObjectFieldStart("outcome");
            for (Map.Entry<String, String> state : witness.states().entrySet()) {
                json.writeStringField(state.getKey(), state.getValue());
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
