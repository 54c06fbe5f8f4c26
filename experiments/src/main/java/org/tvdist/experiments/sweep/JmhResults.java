package org.tvdist.experiments.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.tvdist.RefusalException;

/** Reads the JSON of a JMH run as result rows. A benchmark's parameters become the columns of the same name. */
final class JmhResults {
    private static final Map<String, Double> SECONDS =
            Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0);

    private JmhResults() {}

    static List<Row> parse(String text) {
        try {
            return new ObjectMapper()
                    .readTree(text)
                    .valueStream()
                    .map(JmhResults::row)
                    .toList();
        } catch (JsonProcessingException e) {
            throw new RefusalException("not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    private static Row row(JsonNode result) {
        JsonNode metric = result.path("primaryMetric");
        String unit = metric.path("scoreUnit").asText();
        boolean perTime = unit.startsWith("ops/");
        Double scale = SECONDS.get(unit.replace("ops/", "").replace("/op", ""));
        if (scale == null) {
            throw new RefusalException("the unit '" + unit + "' is not a time");
        }
        double score = metric.path("score").asDouble(Double.NaN);
        double seconds = perTime ? scale / score : scale * score;
        // A class's methods are drawn together, since they are usually rivals.
        List<String> name = List.of(("jmh." + result.path("benchmark").asText()).split("\\.", -1));
        Row row = Row.EMPTY
                .with(Column.STUDY, "JMH " + name.get(name.size() - 2))
                .with(Column.TIMING, "jmh")
                .with(Column.STATUS, "ok")
                .with(Column.MEASURE, "benchmark")
                .with(Column.SECONDS, seconds)
                .with(Column.SECONDS_ERROR, seconds * metric.path("scoreError").asDouble(Double.NaN) / score)
                .with(
                        Column.JVM,
                        result.path("vmName").asText() + " "
                                + result.path("jdkVersion").asText())
                .with(
                        Column.ALLOCATED_BYTES,
                        result.path("secondaryMetrics")
                                .path("gc.alloc.rate.norm")
                                .path("score")
                                .asDouble(Double.NaN));
        StringJoiner label = new StringJoiner(" ").add(name.get(name.size() - 1));
        for (Map.Entry<String, JsonNode> parameter : result.path("params").properties()) {
            Optional<Column> column = SpecKeys.GRID.stream()
                    .filter(known -> known != Column.METHOD && known.key().equals(parameter.getKey()))
                    .findFirst();
            String value = parameter.getValue().asText();
            if (column.isEmpty()) {
                label.add(parameter.getKey().equals("method") ? value : parameter.getKey() + "=" + value);
            } else if (!value.equals("0")) {
                row = row.with(column.get(), value);
            }
        }
        return row.with(Column.METHOD, label.toString());
    }
}
