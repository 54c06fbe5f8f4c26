package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;

/** Reports from the JSON of the benchmark jar. */
class JmhJsonTest {
    @TempDir
    Path folder;

    private List<Row> read(String name, Stream<String> results) throws IOException {
        Path json = Files.writeString(folder.resolve(name), results.collect(Collectors.joining(",", "[", "]")));
        return Results.read(List.of(json), warning -> {});
    }

    /** Two forks of two iterations. The first has 4 estimates with an error of 1%, and the second 2, of which one is not proven. */
    private static String scaling(String size, String key, Object value) {
        return """
            {"benchmark": "org.tvdist.benchmarks.Scaling.In%s.estimate",
             "params": {"commit": "0.3.0+abc", "reference": "usual", "schedule": "proven", "%s": "%s"},
             "primaryMetric": {"score": 5, "scoreUnit": "ms/op", "rawData": [[1, 3], [8, 8]]},
             "secondaryMetrics": {"estimates": {"rawData": [[1, 3], [1, 1]]}, "operations": {"rawData": [[100, 300], [7, 9]]},
               "squaredError": {"rawData": [[1e-4, 3e-4], [0, 0]]}, "exact": {"rawData": [[1, 0], [0, 0]]},
               "proven": {"rawData": [[0, 3], [1, 0]]}, "empirical": {"rawData": [[0, 0], [0, 1]]}, "withoutSimd": {"score": 6}}}
            """.formatted(size, key, value);
    }

    @Test
    void eachForkIsARowWithItsMeansAndItsWeakestGuarantee() throws IOException {
        List<Row> rows = read("run.json", Stream.of(scaling("N", "n", 32)));

        assertThat(rows).extracting(row -> row.number(Column.SECONDS)).containsExactly(0.002, 0.008);
        assertThat(rows).extracting(row -> row.number(Column.OPERATIONS)).containsExactly(100.0, 8.0);
        assertThat(rows).extracting(row -> row.text(Column.GUARANTEE)).containsExactly("proven", "empirical");
        assertThat(rows.get(0).number(Column.RELATIVE_ERROR)).isCloseTo(0.01, within(1e-12));
        assertThat(rows.get(0).describeOrigin()).contains("tvdist 0.3.0+abc", "without SIMD");
    }

    @Test
    void theScalingBenchmarksGiveThePapersPlotsAndNoMissRates() throws IOException {
        List<Row> rows = read(
                "run.json",
                Stream.of(4, 8, 16)
                        .flatMap(size -> Stream.of(
                                scaling("N", "n", size),
                                scaling("K", "k", size),
                                scaling("Q", "q", size),
                                scaling("Accuracy", "epsilon", 1.0 / size))));

        assertThat(Entries.of(rows)).extracting(Entry::id).containsExactly("overview", "operations");
        assertThat(Entries.of(rows).get(0).figure().caption().finding()).doesNotContain("erred");
    }

    @Test
    void aFileWithZerosForDefaultsIsABaselineForOneWithout() throws IOException {
        String result = """
            {"benchmark": "org.tvdist.benchmarks.EstimateBenchmark.estimate", "params": {"method": "reduction", "n": "100", %s},
             "primaryMetric": {"score": %d, "scoreUnit": "ms/op"}}""";
        List<Row> old = read(
                "old.json", Stream.of(result.formatted("\"schedule\": \"0\", \"eta\": \"0\", \"distance\": \"0\"", 8)));
        List<Row> now = read(
                "new.json",
                Stream.of(result.formatted(
                        "\"schedule\": \"adaptive\", \"eta\": \"5e-2\", \"distance\": \"usual\", \"commit\": \"x\"",
                        2)));

        assertThat(Entries.against(old, now, warning -> {})
                        .get(0)
                        .figure()
                        .caption()
                        .finding())
                .contains("0.25 times");
    }

    @Test
    void jmhLabelsHoldOnlyWhatTellsResultsApart() throws IOException {
        String result = """
            {"benchmark": "a.Files.estimate", "params": {"method": "lewis", "pair": "dna", "seed": "1", "gc": "%s"},
             "primaryMetric": {"score": 2.0, "scoreUnit": "ms/op"}}""";
        Path json = Files.writeString(
                folder.resolve("run.json"), "[" + result.formatted("a") + "," + result.formatted("b") + "]");
        assertThat(Results.read(List.of(json), warning -> {}))
                .allMatch(row -> row.is(Column.STUDY, "JMH Files, pair=dna"))
                .extracting(row -> row.text(Column.METHOD))
                .containsExactly("lewis gc=a", "lewis gc=b");
    }

    @Test
    void jmhResultsAreReadInAnyMode() throws IOException {
        Path json = Files.writeString(folder.resolve("run.json"), """
                [{"benchmark": "a.Product.vector", "params": {"k": "16"}, "primaryMetric": {"score": 2.0, "scoreError": "NaN", "scoreUnit": "ms/op"}},
                 {"benchmark": "a.Product.vector", "params": {"k": "64"}, "primaryMetric": {"score": 50, "scoreError": 5, "scoreUnit": "ops/s"}}]
                """);
        Figure figure =
                Entries.of(Results.read(List.of(json), warning -> {})).get(0).figure();
        assertThat(figure.curves().get(0).points()).extracting(Figure.Point::y).containsExactly(0.002, 0.02);
        assertThat(figure.curves().get(0).points().get(1).high()).isCloseTo(0.022, within(1e-12));
    }
}
