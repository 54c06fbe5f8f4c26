package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.Jmh;
import org.tvdist.experiments.sweep.Scope;
import org.tvdist.experiments.sweep.Sweep;
import org.tvdist.experiments.sweep.SweepSpec;
import org.tvdist.experiments.sweep.Trials;
import org.tvdist.reports.chart.Style;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.page.LatexPage;
import org.tvdist.reports.page.Page;

/** A damaged spec or result file gives a result or a refusal. Any other exception fails the property. */
class DamagedStudyProperties {
    private static final List<String> SPLINTERS = List.of(
            "",
            "0",
            "1",
            "-1",
            "0.5",
            "2147483648",
            "1e999",
            "1e-999",
            "NaN",
            "nan",
            "inf",
            "true",
            "[]",
            "[1, 1]",
            "{}",
            "\"\"",
            "\"",
            "x",
            "'all'",
            "n",
            "family",
            "rows",
            "failures",
            "error-time",
            "weights",
            "timeout",
            "\n");
    private static final String SPEC = """
            n = [4, 6, 8]
            repetitions = 2
            plots = ["time", "error", "error-time", "failures", "rows", "allocation", "map", "operations", "constant", "noise", "profile", "bounds", "equal-cost"]
            instances = 2
            [[study]]
            sparsifier = ["lewis", "lewis-iid"]
            [[study]]
            measure = "total-distortion"
            rows = 8
            """;
    private static final String JMH = """
            [{"benchmark": "a.B.c", "params": {"k": "16", "sparsifier": "x"}, "primaryMetric": {"score": 2.0, "scoreError": 0.1, "scoreUnit": "ms/op"}},
             {"benchmark": "a.B.c", "params": {"k": "64", "sparsifier": "x"}, "primaryMetric": {"score": 50, "scoreError": 5, "scoreUnit": "ops/s"}}]
            """;

    private static Path folder;
    private static String results;

    @BeforeContainer
    static void sweep() throws IOException {
        folder = Files.createTempDirectory(Path.of("target"), "damaged");
        new Sweep(new SweepSpec(SPEC), Jmh.locate(List.of()), warning -> {})
                .run(folder, Scope.WHOLE, false, 1, Progress.NONE);
        results = Files.readString(folder.resolve("results.csv"));
    }

    /** Replaces one match, or every copy of it, as a search and replace would. */
    private static String damage(String text, String pattern, long seed) {
        Random random = new Random(seed);
        List<MatchResult> matches =
                Pattern.compile(pattern).matcher(text).results().toList();
        MatchResult chosen = matches.get(random.nextInt(matches.size()));
        String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
        boolean all = random.nextBoolean();
        return Pattern.compile(pattern)
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.start() == chosen.start() || (all && match.group().equals(chosen.group()))
                                ? splinter
                                : match.group()));
    }

    @Property(seed = "1", tries = 1500)
    void specs(@ForAll long seed) throws IOException {
        String damaged = damage(
                Files.readString(Path.of("..", "examples", "study.toml")).replaceAll("#.*", ""),
                "\"[^\"]*\"|[\\w.]+|\\S",
                seed);
        try {
            SweepSpec spec = new SweepSpec(damaged);
            assertThat(Trials.options(spec.trial(spec.size() - 1)).epsilon()).isStrictlyBetween(0.0, 1.0);
        } catch (RefusalException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotContain("Exception");
        }
    }

    @Property(seed = "12", tries = 100)
    void aFewResultFiles(@ForAll long seed) throws IOException {
        resultFiles(seed);
    }

    @Property(seed = "2", tries = 1500)
    @Tag("slow")
    void resultFiles(@ForAll long seed) throws IOException {
        report(damage(results, "(?<=,)[^,\n\"]*", seed));
    }

    @Property(seed = "3", tries = 600)
    void jmhFiles(@ForAll long seed) throws IOException {
        report(damage(JMH, "[\\w.]+|\\S", seed));
    }

    private static void report(String text) throws IOException {
        try {
            List<Row> rows = Results.read(List.of(Files.writeString(folder.resolve("damaged"), text)), warning -> {});
            List<Entry> entries = Entries.of(rows);
            assertThat(Page.html(rows, entries)).endsWith("</html>\n");
            assertThat(LatexPage.source(rows, entries)).endsWith("\\end{document}\n");
            for (Entry entry : entries) {
                assertThat(Style.PAGE.chart(entry.figure()).getHeight()).isPositive();
            }
        } catch (RefusalException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotContain("Exception");
        }
    }
}
