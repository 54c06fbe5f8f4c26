package org.tvdist.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.tvdist.Estimate;
import org.tvdist.Labels;
import org.tvdist.MarginalDistance;

/** Results as JSON. A number that does not exist is null. */
public final class JsonOutput {
    /** Writes the fields of one object. */
    @FunctionalInterface
    public interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private JsonOutput() {}

    public static void object(PrintWriter out, Fields fields) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        }
        out.println();
    }

    public static void number(JsonGenerator json, String name, double value) throws IOException {
        json.writeFieldName(name);
        number(json, value);
    }

    public static void number(JsonGenerator json, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }

    public static void estimate(JsonGenerator json, Estimate estimate) throws IOException {
        number(json, "estimate", estimate.estimate());
        number(json, "lower", estimate.lower().orElse(Double.NaN));
        number(json, "upper", estimate.upper().orElse(Double.NaN));
        json.writeStringField("guarantee", Labels.of(estimate.guarantee()));
        json.writeBooleanField("converged", estimate.converged());
        number(json, "epsilon", estimate.epsilon());
        number(json, "eta", estimate.eta());
        json.writeStringField("method", Labels.of(estimate.method()));
        json.writeStringField("sparsifier", estimate.sparsifier().orElse(null));
        json.writeNumberField("rows", estimate.rows());
        json.writeNumberField("runs", estimate.runs());
        json.writeNumberField("walks", estimate.walks());
        json.writeNumberField("operations", estimate.operations());
        json.writeNumberField("seed", estimate.seed());
        number(json, "seconds", Math.rint(estimate.seconds() * 1e6) / 1e6);
        json.writeBooleanField("below_range", estimate.belowRange());
    }

    public static void explanation(JsonGenerator json, Estimate estimate, List<MarginalDistance> marginals)
            throws IOException {
        json.writeStringField("reason", Flags.in(estimate.reason()));
        json.writeArrayFieldStart("marginals");
        for (MarginalDistance marginal : marginals) {
            json.writeStartObject();
            json.writeStringField("variable", marginal.variable());
            number(json, "distance", marginal.distance());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
