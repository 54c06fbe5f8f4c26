package org.tvdist.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tvdist.cli.Invocation.example;
import static org.tvdist.cli.Invocation.tvd;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.cli.Invocation;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.sweep.EarlierRun;
import org.tvdist.experiments.sweep.SweepSpec;
import org.tvdist.spi.Sparsifier;

/** Plug-ins that never return, or that change. One that spins runs in a JVM of its own; the time-out only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnrulyPluginTest {
    private static final String SPINS = "while (budget > 0) {}";
    private static final String KEEPS_ONE = "kept.keep(random.nextInt(rows.count()), %s * rows.count());";

    @TempDir
    Path folder;

    /** Returns the folder of classes of the sparsifier "mine", built anew with this body. */
    private Path plugin(String body) throws IOException {
        Path source = Files.writeString(folder.resolve("Mine.java"), """
                package mine;
                import org.tvdist.spi.*;
                public class Mine implements Sparsifier {
                    public String name() { return "mine"; }
                    public String description() { return "a test"; }
                    public void sparsify(Rows rows, int budget, java.util.random.RandomGenerator random, Selection kept) {
                        %s
                    }
                }""".formatted(body));
        Path classes = folder.resolve("classes");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Sparsifier.class.getName()),
                "mine.Mine");
        String[] arguments = {
            "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes.toString(), source.toString()
        };
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        return classes;
    }

    @Test
    void oneThatNeverReturnsIsNamedAtTheTimeLimit() throws Exception {
        Path plugin = plugin(SPINS);
        Invocation check =
                Invocation.forked("-Xmx1g", "check-sparsifier", "mine", "--plugin", plugin, "--time-limit", 1);
        Invocation distance = Invocation.forked(
                "-Xmx1g",
                "distance",
                example("hmm.json"),
                example("markov.json"),
                "--length=20",
                "--rows=8",
                "--sparsifier=mine",
                "--plugin",
                plugin,
                "--time-limit",
                2);
        for (Invocation run : List.of(check, distance)) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("'mine' had not returned", "Mine.java:7");
        }
    }

    @Test
    @Tag("slow")
    void aSweepGoesOnAndLeavesNoMoreThanTwoCallsRunning() throws Exception {
        Path spec = Files.writeString(
                folder.resolve("study.toml"),
                "sparsifier = ['mine', 'lewis']\nn = 10\nrows = 8\ntime_limit = 1\nrepetitions = 3\n");
        Invocation sweep =
                Invocation.forked("-Xmx1g", "sweep", spec, "--out", folder, "--plugin", plugin(SPINS), "--threads", 1);
        assertThat(sweep.status()).isZero();
        assertThat(sweep.err()).containsOnlyOnce("'mine' had not returned");
        List<Row> rows = Results.read(List.of(folder), warning -> {});
        assertThat(rows)
                .filteredOn(row -> row.is(Column.SPARSIFIER, "lewis"))
                .hasSize(3)
                .noneMatch(Row::lacksResult);
        assertThat(rows)
                .filteredOn(row -> row.is(Column.SPARSIFIER, "mine")
                        && row.text(Column.MESSAGE).contains("'mine'"))
                .extracting(Row::status)
                .containsExactly(Status.TIMEOUT, Status.TIMEOUT, Status.FAILED);
    }

    @Test
    void aSweepResumesOnlyWithTheBuildThatGaveItsResults() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("study.toml"), "sparsifier = 'mine'\nn = 10\nrows = 8\nrepetitions = 4\n");
        Path out = folder.resolve("out");
        Object[] half = {
            "sweep", spec, "--out", out, "--plugin", plugin("throw new Error();"), "--retry", "--shard", "1/2"
        };
        assertThat(tvd(half).out()).contains("2 failed");
        plugin(KEEPS_ONE.formatted(1));
        assertThat(tvd(half).out()).contains("2 ok");
        String kept = Files.readString(out.resolve("results.csv"));

        Invocation biased = tvd("sweep", spec, "--out", out, "--plugin", plugin(KEEPS_ONE.formatted(2)));
        assertThat(biased.status()).isEqualTo(2);
        assertThat(biased.err()).contains("'mine'", "has changed", "--out");
        assertThat(out.resolve("results.csv")).hasContent(kept);
        assertThat(tvd("sweep", spec, "--out", out, "--plugin", plugin(KEEPS_ONE.formatted(1)))
                        .out())
                .contains("added 2 ok");
    }

    @Test
    void aBuiltInRunWithAnotherBuildIsMovedAside() throws IOException {
        Path out = folder.resolve("out");
        Path spec = Files.writeString(folder.resolve("study.toml"), "# `tvd reproduce --profile quick`\nn = 10\n");
        Path plugin = plugin(KEEPS_ONE.formatted(1));
        assertThat(tvd("sweep", spec, "--out", out, "--plugin", plugin).status())
                .isZero();
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {plugin.toUri().toURL()}, own)) {
            Thread.currentThread().setContextClassLoader(loader);
            assertThat(EarlierRun.setAside(out, SweepSpec.read(spec), warning -> {}))
                    .isEmpty();
            plugin(KEEPS_ONE.formatted(2));
            assertThat(EarlierRun.setAside(out, SweepSpec.read(spec), warning -> {}))
                    .isPresent();
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    @Test
    void optionsWithNoEffectSaySo() throws IOException {
        Invocation run = tvd(
                "distance",
                example("mixture.p.json"),
                example("mixture.q.json"),
                "--plugin",
                plugin(SPINS),
                "--rows=8",
                "--eta=0.1",
                "--all-pairs");
        assertThat(run.err()).contains("--plugin has no effect", "--eta has no effect", "--all-pairs has no effect");
    }
}
