package org.tvdist.experiments.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import org.tvdist.RefusalException;

/** Reads the JSON of a JMH run as result rows. A benchmark's parameters become the columns of the same name. */
public final class JmhResults {
    private static final Map<String, Double> SECONDS =
            Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0);

    private JmhResults() {}

    public static List<Row> parse(String text) {
        try {
            List<JsonNode> results =
                    new ObjectMapper().readTree(text).valueStream().toList();
            return results.stream()
                    .map(result -> describe(result, results, measure(result)))
                    .toList();
        } catch (JsonProcessingException e) {
            throw new RefusalException("not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** Returns the benchmark parameter that stands for a column. */
    public static String parameter(Column column) {
        return column == Column.INSTANCE_SEED ? "seed" : column.key();
    }

    private static Row measure(JsonNode result) {
        JsonNode metric = result.path("primaryMetric");
        String unit = metric.path("scoreUnit").asText();
        Double scale = SECONDS.get(unit.replace("ops/", "").replace("/op", ""));
        if (scale == null) {
            throw new RefusalException("the unit '" + unit + "' is not a time");
        }
        double score = metric.path("score").asDouble(Double.NaN);
        DoubleUnaryOperator toSeconds = value -> unit.startsWith("ops/") ? scale / value : scale * value;
        double seconds = toSeconds.applyAsDouble(score);
        double error = seconds * metric.path("scoreError").asDouble(Double.NaN) / score;
        // JMH's own interval takes iterations as independent, but those of one fork share its compiled code.
        double[] forks = metric.path("rawData")
                .valueStream()
                .mapToDouble(fork -> fork.valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .average()
                        .orElse(Double.NaN))
                .map(toSeconds)
                .toArray();
        if (forks.length > 1) {
            LogMean mean = LogMean.of(forks);
            seconds = mean.value();
            error = mean.high() - seconds;
        }
        return Row.EMPTY
                .with(Timing.JMH)
                .with(Status.OK)
                .with(Measure.BENCHMARK)
                .with(Column.SECONDS, seconds)
                .with(Column.SECONDS_ERROR, error)
                .with(Column.MESSAGE, forks.length > 1 ? forks.length + " forks" : "")
                .with(
                        Column.JVM,
                        result.path("vmName").asText() + " "
                                + result.path("jdkVersion").asText())
                .with(
                        Column.ALLOCATED_BYTES,
                        result.at("/secondaryMetrics/gc.alloc.rate.norm/score").asDouble(Double.NaN));
    }

    /**
     * Returns the row with its study and method. A class's methods are one study, since they are usually rivals. A
     * parameter without a column joins the method's name if it varies, and otherwise the study's.
     */
    private static Row describe(JsonNode result, List<JsonNode> all, Row measured) {
        StringJoiner study = new StringJoiner(", ").add("JMH " + namePart(result, 2));
        StringJoiner label =
                new StringJoiner(" ").add(result.path("params").path("method").asText(namePart(result, 1)));
        Row row = measured;
        for (Map.Entry<String, JsonNode> parameter : result.path("params").properties()) {
            String key = parameter.getKey();
            String value = parameter.getValue().asText();
            Optional<Column> column = Column.GRID.stream()
                    .filter(known -> parameter(known).equals(key))
                    .findFirst();
            if (column.isEmpty()) {
                boolean varies = all.stream()
                        .filter(other -> namePart(other, 2).equals(namePart(result, 2)))
                        .anyMatch(other -> !other.path("params").path(key).equals(parameter.getValue()));
                (varies ? label : study).add(key + "=" + value);
            } else if (!value.equals("0")) {
                row = row.with(column.get(), value);
            }
        }
        return row.with(Column.STUDY, study).with(Column.METHOD, label);
    }

    /** Returns a part of the benchmark's name, counted from the end: 1 is the method, and 2 its class. */
    private static String namePart(JsonNode result, int place) {
        List<String> parts = List.of(("jmh." + result.path("benchmark").asText()).split("\\.", -1));
        return parts.get(parts.size() - place);
    }
}
