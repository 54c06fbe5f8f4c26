package org.tvdist.experiments.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.RefusalException;

/** Reads the JSON of a JMH run as result rows, one for each fork. A benchmark's parameters become the columns of the same name. */
public final class JmhResults {
    /** The value of a parameter whose default depends on other settings. */
    public static final String USUAL = "usual";

    /** What stands for a default. Files of version 0.2.0 have 0. */
    private static final Set<String> DEFAULTS = Set.of(USUAL, "0");

    private static final String OWN_PACKAGE = "org.tvdist.benchmarks.";
    private static final String SCALING = OWN_PACKAGE + "Scaling.In";
    private static final String SCALING_STUDY = "Scaling in ";

    private static final Map<String, Double> SECONDS =
            Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0);

    private JmhResults() {}

    public static List<Row> parse(String text) {
        try {
            List<JsonNode> results =
                    new ObjectMapper().readTree(text).valueStream().toList();
            // One file is one origin, so all of it is marked if any fork lost SIMD.
            boolean lostSimd = results.stream()
                    .anyMatch(result ->
                            result.at("/secondaryMetrics/withoutSimd/score").asDouble() > 0);
            return results.stream()
                    .flatMap(result -> forks(result, describe(result, results, lostSimd)))
                    .toList();
        } catch (JsonProcessingException e) {
            throw new RefusalException("not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** Returns the cell that a benchmark on a generated pair runs. What it has no parameter for is as in a sweep. */
    public static Row settings(Map<String, String> parameters) {
        Row cell = Row.EMPTY;
        for (Column column : Column.GRID) {
            String value = parameters.getOrDefault(parameter(column), USUAL);
            cell = cell.with(
                    column,
                    DEFAULTS.contains(value) ? Cells.byDefault(column) : ResultsReader.canonical(column, value));
        }
        return Cells.normalise(cell);
    }

    private static String parameter(Column column) {
        return column == Column.INSTANCE_SEED ? "seed" : column.key();
    }

    /** Returns a row for each fork, so that intervals are over forks: the iterations of one share its compiled code. A single fork keeps JMH's own interval. */
    private static Stream<Row> forks(JsonNode result, Row cell) {
        JsonNode metric = result.path("primaryMetric");
        String unit = metric.path("scoreUnit").asText();
        Double scale = SECONDS.get(unit.replace("ops/", "").replace("/op", ""));
        if (scale == null) {
            throw new RefusalException("the unit '" + unit + "' is not a time");
        }
        int forks = Math.max(1, metric.path("rawData").size());
        return IntStream.range(0, forks).mapToObj(fork -> {
            double score = forks == 1 ? metric.path("score").asDouble(Double.NaN) : mean(metric, fork);
            double seconds = unit.startsWith("ops/") ? scale / score : scale * score;
            Row row = withCounters(cell, result.path("secondaryMetrics"), fork)
                    .with(Column.REPETITION, fork)
                    .with(Column.SECONDS, seconds);
            return forks > 1
                    ? row.with(Column.MESSAGE, forks + " forks")
                    : row.with(
                            Column.SECONDS_ERROR,
                            seconds * metric.path("scoreError").asDouble(Double.NaN) / score);
        });
    }

    /** Returns the mean over a fork's iterations, or NaN if it has none. */
    private static double mean(JsonNode metric, int fork) {
        return metric.path("rawData")
                .path(fork)
                .valueStream()
                .mapToDouble(value -> value.asDouble(Double.NaN))
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the row with a fork's mean operations, its root mean square error, and its weakest guarantee. */
    private static Row withCounters(Row row, JsonNode metrics, int fork) {
        ToDoubleFunction<String> each = name -> mean(metrics.path(name), fork) / mean(metrics.path("estimates"), fork);
        Row counted = row.with(Column.OPERATIONS, each.applyAsDouble("operations"))
                .with(Column.RELATIVE_ERROR, Math.sqrt(each.applyAsDouble("squaredError")))
                .with(Column.GUARANTEE, metrics.has("estimates") ? weakest(each) : "")
                .with(
                        Column.ALLOCATED_BYTES,
                        metrics.at("/gc.alloc.rate.norm/score").asDouble(Double.NaN));
        String plots = (counted.has(Column.RELATIVE_ERROR) ? "error " : "") + "time"
                + (counted.has(Column.OPERATIONS) ? " operations" : "")
                + (counted.has(Column.ALLOCATED_BYTES) ? " allocation" : "")
                + (row.text(Column.STUDY).startsWith(SCALING_STUDY) ? " bounds" : "");
        return counted.with(Column.PLOTS, plots);
    }

    /** Returns the strongest guarantee that all estimates have, from the share of them that has each. */
    private static Guarantee weakest(ToDoubleFunction<String> shares) {
        double covered = 0;
        for (Guarantee guarantee : List.of(Guarantee.EXACT, Guarantee.PROVEN, Guarantee.EMPIRICAL)) {
            covered += shares.applyAsDouble(Labels.of(guarantee));
            if (covered > 1 - 1e-9) {
                return guarantee;
            }
        }
        return Guarantee.NONE;
    }

    /**
     * Returns a result's settings, study and origin. A class's methods are one study, since they are usually rivals. A
     * parameter without a column joins the method's name if it varies, and otherwise the study's.
     */
    private static Row describe(JsonNode result, List<JsonNode> all, boolean lostSimd) {
        Map<String, String> parameters = new LinkedHashMap<>();
        result.path("params")
                .properties()
                .forEach(
                        given -> parameters.put(given.getKey(), given.getValue().asText()));
        boolean isOfPair =
                result.path("benchmark").asText().startsWith(OWN_PACKAGE) && parameters.containsKey("schedule");
        Row row = isOfPair ? settings(parameters) : Row.EMPTY;
        StringJoiner label = new StringJoiner(" ").add(parameters.getOrDefault("method", namePart(result, 1)));
        for (Column column : Column.GRID) {
            String value = parameters.remove(parameter(column));
            if (value != null && !isOfPair) {
                row = row.with(column, value);
            }
        }
        String commit = Objects.requireNonNullElse(parameters.remove("commit"), "");
        parameters.remove("reference");
        StringJoiner study = new StringJoiner(", ").add(study(result));
        parameters.forEach((key, value) -> {
            boolean varies = all.stream()
                    .filter(other -> namePart(other, 2).equals(namePart(result, 2)))
                    .anyMatch(other -> !other.path("params").path(key).asText().equals(value));
            (varies ? label : study).add(key + "=" + value);
        });
        return row.with(Column.STUDY, study)
                .with(Column.METHOD, label)
                .with(Timing.JMH)
                .with(Status.OK)
                .with(Measure.BENCHMARK)
                .with(Column.COMMIT, commit)
                .with(
                        Column.JVM,
                        result.path("vmName").asText() + " "
                                + result.path("jdkVersion").asText() + (lostSimd ? ", without SIMD" : ""));
    }

    /** The benchmarks of scaling take the names of the built-in studies, and so get their figures. */
    private static String study(JsonNode result) {
        return result.path("benchmark").asText().startsWith(SCALING)
                ? SCALING_STUDY + namePart(result, 2).substring("In".length()).toLowerCase(Locale.ROOT)
                : "JMH " + namePart(result, 2);
    }

    /** Returns a part of the benchmark's name, counted from the end: 1 is the method, and 2 its class. */
    private static String namePart(JsonNode result, int place) {
        List<String> parts = List.of(("jmh." + result.path("benchmark").asText()).split("\\.", -1));
        return parts.get(parts.size() - place);
    }
}
