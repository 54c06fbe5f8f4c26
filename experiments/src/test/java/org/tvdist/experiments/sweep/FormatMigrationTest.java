package org.tvdist.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.ResultsFormat;

/** A half-finished sweep that a release wrote in format 1. */
class FormatMigrationTest {
    @TempDir
    Path folder;

    private Path file;
    private SweepSpec spec;

    @BeforeEach
    void copy() throws IOException {
        for (String name : List.of("results.csv", "spec.toml")) {
            try (InputStream in = getClass().getResourceAsStream("format-1/" + name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
        file = folder.resolve("results.csv");
        spec = SweepSpec.read(folder.resolve("spec.toml"));
    }

    private List<Map<String, String>> cells() throws IOException {
        try (CSVParser parser = CSVParser.parse(
                Files.readString(file), CSVFormat.DEFAULT.builder().setHeader().get())) {
            return parser.stream().map(CSVRecord::toMap).toList();
        }
    }

    @Test
    void readingChangesNothing() throws IOException {
        byte[] before = Files.readAllBytes(file);

        assertThat(Results.read(List.of(folder), warning -> {}))
                .hasSize(6)
                .noneMatch(row -> row.has(Column.OPERATIONS));
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void resumingKeepsEveryCellAndCountsTheNewRows() throws IOException {
        List<Map<String, String>> before = cells();
        before.forEach(row -> row.putAll(Map.of("format_version", "3", "walks", "", "operations", "", "label", "")));

        assertThat(SweepTest.sweep(spec, folder, Shard.WHOLE)).hasSize(12);
        assertThat(cells().subList(0, 6)).isEqualTo(before);
        assertThat(cells().subList(6, 12))
                .filteredOn(row -> row.get("status").equals("ok"))
                .hasSize(4)
                .allMatch(row -> Long.parseLong(row.get("operations")) > 0
                        && (Long.parseLong(row.get("walks")) == 0
                                || row.get("method").equals("reduction")));
    }

    @Test
    void formatTwoKeepsEveryCellToo() throws IOException {
        String row = "2," + spec.fingerprint() + ",0,s" + ",".repeat(23) + "ok" + ",".repeat(14)
                + "64,1000,\"a, b\",c,j,cpu\n";
        Files.writeString(file, ResultsFormat.header(2) + row);
        List<Map<String, String>> before = cells();
        before.get(0).putAll(Map.of("format_version", "3", "label", ""));

        new ResultsFile(folder, spec, warning -> {}).close();

        assertThat(cells()).isEqualTo(before);
        assertThat(before.get(0)).containsEntry("operations", "1000").containsEntry("message", "a, b");
    }

    @Test
    void aFileCutAnywhereKeepsItsWholeRows() throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        for (int cut = 0; cut <= bytes.length; cut += 7) {
            Files.write(file, Arrays.copyOf(bytes, cut));
            long wholeLines =
                    IntStream.range(0, cut).filter(i -> bytes[i] == '\n').count();
            new ResultsFile(folder, spec, warning -> {}).close();

            assertThat(Files.readString(file))
                    .startsWith(ResultsFormat.header(3))
                    .endsWith("\n");
            assertThat(cells()).hasSize((int) Math.max(0, wholeLines - 1));
        }
    }

    @Test
    void aResumeThatIsRefusedLeavesTheFileInFormatOne() throws IOException {
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> SweepTest.sweep(new SweepSpec("n = 9"), folder, Shard.WHOLE))
                .hasMessageContaining("spec has changed");
        Files.createDirectory(folder.resolve("results.csv.part"));
        assertThatThrownBy(() -> SweepTest.sweep(spec, folder, Shard.WHOLE)).hasMessageContaining("results.csv");

        assertThat(file).hasBinaryContent(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?m)^1,  | 2,     | the column walks is missing
            ,ok,     | ,good, | unknown status 'good'
            ,none,0, | ,hot,0, | unknown timing 'hot'
            """)
    void aRowThatItsFormatRulesOutIsRefusedByLine(String pattern, String replacement, String cause) throws IOException {
        Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));

        assertThatThrownBy(() -> Results.read(List.of(folder), warning -> {})).hasMessageContainingAll("line 2", cause);
    }
}
