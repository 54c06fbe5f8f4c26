package org.tvdist.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tvdist.cli.Invocation.example;
import static org.tvdist.cli.Invocation.tvd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reduced domain, the witnesses, and questions about part of a model. */
class PartsTest {
    private static final String COINS = """
        {"type": "mixture", "variables": ["a", "b", "c"], "weights": [0.5, 0.5], "components": [[%s], [0.2, 0.2, 0.2]]}""";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private List<CSVRecord> reduce(Object p, Object q, Object... options) throws IOException {
        Path out = folder.resolve("domain.csv");
        tvd(Stream.concat(Stream.of("reduce", p, q, "--out", out, "--json", "--seed", 1), Stream.of(options))
                        .toArray())
                .json();
        try (Reader text = Files.newBufferedReader(out)) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(text).getRecords();
        }
    }

    private static double number(CSVRecord row, String column) {
        return Math.exp(Double.parseDouble(row.get(column).replace("inf", "Infinity")));
    }

    /** Given a = 1, the first class has chance 0.8 in both, so b differs by 0.8 · 0.1. */
    @Test
    void everyCommandTakesKeepAndGiven() throws IOException {
        Path p = file("p.json", COINS.formatted("0.8, 0.6, 0.9"));
        Path q = file("q.json", COINS.formatted("0.8, 0.5, 0.1"));
        for (String command : List.of("distance", "compare", "matrix")) {
            assertThat(tvd(command, p, q, "--keep", "b", "--given", "a=1", "--json")
                            .json()
                            .findValue("estimate")
                            .asDouble())
                    .isCloseTo(0.08, within(1e-12));
        }
        List<CSVRecord> rows = reduce(p, q, "--keep", "1", "--keep", "a,b", "--given", "a=1");
        assertThat(rows.get(0).toMap()).containsOnlyKeys("a", "b", "log_weight", "log_p", "log_q");
        assertThat(rows).extracting(row -> row.get("a") + row.get("b")).containsExactly("10", "11");
        assertThat(number(rows.get(1), "log_p")).isCloseTo(0.8 * 0.6 + 0.2 * 0.2, within(1e-12));
        assertThat(tvd("distance", p, q, "--given", "a").err()).contains("VARIABLE=STATE");
    }

    /** A domain of 2,000 of the 65,536 outcomes errs by under 3%, so 15% is five standard errors or more. */
    @ParameterizedTest
    @ValueSource(strings = {"lewis", "lewis-plain", "lewis-iid", "lewis-ejml"})
    void theFileHoldsTheDistance(String sparsifier) throws IOException {
        String p = example("nltcs-8-vs-12-classes.p.json");
        String q = example("nltcs-8-vs-12-classes.q.json");
        List<CSVRecord> rows = reduce(p, q, "--rows", 2000, "--sparsifier", sparsifier);
        assertThat(rows).hasSizeBetween(500, 2000);
        assertThat(rows.stream()
                                .mapToDouble(row -> number(row, "log_weight")
                                        * Math.abs(number(row, "log_p") - number(row, "log_q")))
                                .sum()
                        / 2)
                .isCloseTo(
                        tvd("distance", p, q, "--method", "enumeration", "--json")
                                .json()
                                .get("estimate")
                                .asDouble(),
                        withinPercentage(15));
    }

    @Test
    void namesStayTextAndDistinct() throws IOException {
        String model = """
            {"type": "mixture", "weights": [1], "components": [[[%s]]],
             "variables": [{"name": "log_p", "states": ["=1+1", "-1", "+", "a,\\"b\\"\\nc", "007", "@x"]}]}""";
        List<CSVRecord> rows = reduce(
                file("p.json", model.formatted("0, 0.2, 0.2, 0.2, 0.2, 0.2")),
                file("q.json", model.formatted("0.5, 0.1, 0.1, 0.1, 0.1, 0.1")));
        assertThat(rows)
                .extracting(row -> row.get("log_p_"))
                .containsExactly("'=1+1", "-1", "+", "a,\"b\"\nc", "007", "'@x");
        assertThat(rows.get(0).get("log_p")).isEqualTo("-inf");
    }

    @Test
    void aRefusalLeavesFilesAsTheyWere() throws IOException {
        Path p = file("p.json", COINS.formatted("0.8, 0.6, 0.9"));
        Path earlier = file("earlier.csv", "kept");
        assertThat(tvd("reduce", p, p, "--out", p).err()).contains("would replace the model");
        assertThat(tvd("reduce", p, p, "--out", earlier, "--schedule", "proven").err())
                .contains("only paper");
        assertThat(tvd("reduce", p, p, "--out", earlier, "--keep", "d").status())
                .isEqualTo(ExitStatus.REFUSED);
        assertThat(earlier).hasContent("kept");
        assertThat(p).content().contains("mixture");
    }

    @Test
    void explainShowsWhatTellsTheModelsApart() throws IOException {
        Object[] arguments = {
            "distance",
            file("p.json", COINS.formatted("0.8, 0.6, 0.9")),
            file("q.json", COINS.formatted("0.8, 0.6, 0.1")),
            "--keep",
            "c",
            "--explain"
        };
        // c is 1 with chance 0.55 in P, and 0.15 in Q.
        assertThat(tvd(arguments).out())
                .contains("(1 + TV)/2, about 0.7.")
                .containsPattern("P +3.667 +c=1")
                .containsPattern("Q +1.889 +c=0");
        JsonNode json = tvd(Stream.concat(Stream.of(arguments), Stream.of("--json"))
                        .toArray())
                .json();
        assertThat(json.get("best_test").asDouble()).isCloseTo(0.7, within(1e-12));
        assertThat(json.at("/witnesses/5/favours").asText()).isEqualTo("q");
        assertThat(json.at("/witnesses/5/outcome/c").asText()).isEqualTo("0");
        assertThat(json.at("/witnesses/5/log_ratio").asDouble()).isCloseTo(Math.log(0.45 / 0.85), within(1e-12));
    }
}
