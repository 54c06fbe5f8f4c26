package org.tvdist.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tvdist.DistanceCurve;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.Options;

/** The distance against the length, as a table, CSV or JSON. */
public record CurveOutput(DistanceCurve curve, Options options) {
    private ResultTable rows() {
        return new ResultTable(
                "length",
                curve.points().stream()
                        .map(point -> Integer.toString(point.length()))
                        .toList(),
                curve.points().stream()
                        .<@Nullable Estimate>map(DistanceCurve.Point::estimate)
                        .toList());
    }

    public void table(PrintWriter out) {
        rows().table(out);
        out.println("\n" + bestTest());
        out.println("Epsilon " + options.epsilon() + ", eta " + options.eta() + " over the whole curve, seed "
                + curve.seed() + ".");
    }

    private String bestTest() {
        int last = curve.points().get(curve.points().size() - 1).length();
        if (curve.tooShort().equals(OptionalInt.of(last))) {
            return "Up to a length of " + last + ", no test tells the models apart 95% of the time.";
        }
        String claim = "The best test tells the models apart 95% of the time from a length ";
        if (curve.longEnough().equals(OptionalInt.of(curve.tooShort().orElse(0) + 1))) {
            return claim + "of " + curve.longEnough().getAsInt() + ".";
        }
        List<String> ends = new ArrayList<>();
        curve.tooShort().ifPresent(length -> ends.add("above " + length));
        curve.longEnough().ifPresent(length -> ends.add("at most " + length));
        if (ends.isEmpty()) {
            return "No interval shows at which length the best test tells the models apart 95% of the time.";
        }
        String bounds = String.join(" and ", ends) + ".";
        return curve.likelyEnough().isPresent()
                ? claim + "of about " + curve.likelyEnough().getAsInt() + ".\nBy the intervals, that length is "
                        + bounds
                : claim + "that is " + bounds;
    }

    /** Returns what a plot's legend calls the intervals. */
    public String intervals() {
        Guarantee weakest = curve.points().stream()
                .map(point -> point.estimate().guarantee())
                .filter(guarantee -> guarantee != Guarantee.NONE)
                .max(Comparator.naturalOrder())
                .orElse(Guarantee.PROVEN);
        return Labels.of(weakest) + " intervals, " + Digits.confidence(options.eta()) + " together";
    }

    public void csv(PrintWriter out) {
        rows().csv(out);
    }

    public void json(JsonGenerator json) throws IOException {
        JsonOutput.number(json, "epsilon", options.epsilon());
        JsonOutput.number(json, "eta", options.eta());
        json.writeNumberField("seed", curve.seed());
        length(json, "too_short", curve.tooShort());
        length(json, "likely_enough", curve.likelyEnough());
        length(json, "long_enough", curve.longEnough());
        json.writeArrayFieldStart("points");
        for (DistanceCurve.Point point : curve.points()) {
            json.writeStartObject();
            json.writeNumberField("length", point.length());
            JsonOutput.estimate(json, point.estimate());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void length(JsonGenerator json, String name, OptionalInt length) throws IOException {
        json.writeFieldName(name);
        if (length.isPresent()) {
            json.writeNumber(length.getAsInt());
        } else {
            json.writeNull();
        }
    }
}
