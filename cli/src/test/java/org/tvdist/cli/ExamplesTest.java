package org.tvdist.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.cli.Invocation.example;
import static org.tvdist.cli.Invocation.tvd;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;

/** Builds the examples as the docs say, and uses them. */
class ExamplesTest {
    @TempDir
    Path folder;

    static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private String compile(String source) {
        String classes = folder.resolve("classes").toString();
        tool(
                "javac",
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes,
                source);
        return classes;
    }

    private Path plugin() {
        Path jar = folder.resolve("leverage.jar");
        tool(
                "jar",
                "cf",
                jar.toString(),
                "-C",
                compile(example("plugin/src/main/java/example/Leverage.java")),
                ".",
                "-C",
                example("plugin/src/main/resources"),
                ".");
        return jar;
    }

    @Test
    void theReadmesJavaIsTheLibraryExampleAndGivesTheRightDistance() throws Exception {
        String source = example("library/src/main/java/app/Distance.java");
        String shown = Files.readString(Invocation.ROOT.resolve("README.md"))
                .split("```java")[1]
                .split("```")[0];
        assertThat(Files.readString(Path.of(source))).containsIgnoringWhitespaces(shown);
        String output = new String(
                Invocation.process(compile(source), "app.Distance")
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                StandardCharsets.UTF_8);
        // ½ (|0.10 − 0.12| + |0.40 − 0.28| + |0.10 − 0.18| + |0.40 − 0.42|)
        assertThat(Double.parseDouble(output.split(" ")[0])).isCloseTo(0.12, within(1e-12));
    }

    @Test
    void theManualsSparsifierIsWholeAndIsTheExample() throws IOException {
        String shown = Files.readString(Invocation.ROOT.resolve("docs/plugins.md"))
                .split("```java")[1]
                .split("```")[0];

        assertThat(shown.lines().filter(line -> !line.isBlank())).hasSize(20);
        compile(Files.writeString(folder.resolve("Leverage.java"), shown).toString());
        assertThat(Files.readString(Path.of(example("plugin/src/main/java/example/Leverage.java"))))
                .containsIgnoringWhitespaces(shown.substring(shown.indexOf("public final class")));
    }

    /** The printed costs have three decimals, and the domain's error is far smaller than the rest of the tolerance. */
    @Test
    void theManualsPruningIsTheExampleAndAgreesWithEnumeration() throws Exception {
        String source = example("pruning/src/main/java/example/Pruning.java");
        String shown = Files.readString(Invocation.ROOT.resolve("docs/usage.md"))
                .split("```java")[1]
                .split("```")[0];
        assertThat(Files.readString(Path.of(source))).containsIgnoringWhitespaces(shown);
        String file = example("nltcs-8-vs-12-classes.p.json");
        List<String> lines = Invocation.process(compile(source), "example.Pruning", file)
                .start()
                .inputReader()
                .lines()
                .toList();
        Mixture fitted = (Mixture) ModelFile.read(Path.of(file)).model();
        assertThat(lines).hasSize(8);
        for (int c = 0; c < lines.size(); c++) {
            List<Ratio> without = new ArrayList<>(fitted.weights().values());
            without.set(c, Ratio.ZERO);
            double cost = TotalVariation.between(
                            fitted,
                            fitted.withWeights(Probabilities.proportionalTo(without)),
                            Options.defaults().withMethod(Method.ENUMERATION))
                    .estimate();
            assertThat(Double.parseDouble(lines.get(c).replaceFirst(".*cost ", "")))
                    .isCloseTo(cost, within(0.001));
        }
    }

    private Row sweep(Path jar) throws IOException {
        Path spec = Files.writeString(folder.resolve("study.toml"), "n = 12\nsparsifier = 'leverage'\nrows = 500");
        assertThat(tvd("sweep", spec, "--out", folder, "--plugin", jar).out()).contains("1 ok");
        return Results.read(List.of(folder), warning -> {}).get(0);
    }

    @Test
    void aPluginAppearsInListCompareAndSweeps() throws IOException {
        Path jar = plugin();
        assertThat(tvd("list").out()).doesNotContain(" leverage  ");
        assertThat(tvd("list", "--plugin", jar).out()).contains(" leverage  ", "monte-carlo", "rare-event");
        assertThat(tvd(
                                "compare",
                                example("hmm.json"),
                                example("markov.json"),
                                "--length",
                                10,
                                "--epsilon",
                                0.2,
                                "--plugin",
                                jar)
                        .out())
                .containsPattern("reduction/leverage +0\\.\\d")
                .contains("deterministic needs", "from enumeration (exact)");
        assertThat(sweep(jar).number(Column.RELATIVE_ERROR)).isBetween(-0.3, 0.3);
    }

    @Test
    void theExamplePluginKeepsTheContract() throws IOException {
        assertThat(tvd("check-sparsifier", "leverage", "--plugin", plugin(), "--json")
                        .json()
                        .get("violations"))
                .isEmpty();
    }
}
