package org.tvdist.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tvdist.cli.Invocation.example;
import static org.tvdist.cli.Invocation.tvd;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.Progress;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;
import org.tvdist.experiments.sweep.Jmh;
import org.tvdist.experiments.sweep.Scope;
import org.tvdist.experiments.sweep.Sweep;
import org.tvdist.experiments.sweep.SweepSpec;

/** Sweeps and benchmarks in real forks of the benchmark jar. */
class JmhTest {
    private static final Path JAR = Jmh.locate(List.of()).jar();

    /** Draws as lewis-iid does. But at a budget of 7 it ends its JVM, and at 9 it hangs in its second call, which nothing watches. */
    private static final String PLUGIN = """
            public class Moody implements org.tvdist.spi.Sparsifier {
                private int callsAtNine;
                public String name() { return "moody"; }
                public String description() { return "for tests"; }
                public void sparsify(org.tvdist.spi.Rows rows, int budget, java.util.random.RandomGenerator random, org.tvdist.spi.Selection kept) {
                    if (budget == 7) { Runtime.getRuntime().halt(3); }
                    while (budget == 9 && ++callsAtNine > 1) { java.util.concurrent.locks.LockSupport.park(); }
                    org.tvdist.spi.Sparsifiers.named("lewis-iid").forThread().sparsify(rows, budget, random, kept);
                }
            }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void requireJar() {
        assumeTrue(Files.exists(JAR), "'mvn verify' builds the benchmark jar; 'mvn test' does not");
    }

    private Path plugin() throws IOException {
        Path classes = folder.resolve("classes");
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve("org.tvdist.spi.Sparsifier"), "Moody");
        Path source = Files.writeString(folder.resolve("Moody.java"), PLUGIN);
        ExamplesTest.tool("javac", "-proc:none", "-cp", JAR.toString(), "-d", classes.toString(), source.toString());
        return classes;
    }

    private static List<Row> rows(Path results) throws IOException {
        return Results.read(List.of(results), warning -> {});
    }

    private List<Row> sweep(String timing, String studies) throws IOException {
        Path spec = Files.writeString(folder.resolve(timing + ".toml"), "timing = '" + timing + "'\n" + studies);
        Invocation run = tvd("sweep", spec, "--out", folder.resolve(timing));
        assertThat(run.status()).as(run.err()).isZero();
        return rows(folder.resolve(timing));
    }

    @Test
    void aForkGivesEveryMeasureTheResultThatTheSweepItselfWould() throws IOException {
        String studies = """
                forks = 1
                name = "größe"
                n = 14
                [[study]]
                method = ["plain-doubles", "deterministic"]
                measure = ["estimate", "weights"]
                rows = 64
                [[study]]
                measure = "distortion"
                family = "outliers"
                n = 200
                rows = 50
                [[study]]
                method = "monte-carlo"
                files = [['%s', '%s']]
                """.formatted(
                                Path.of(example("hmm.json")).toAbsolutePath(),
                                Path.of(example("markov.json")).toAbsolutePath())
                + "length = 5";
        List<Column> same = List.of(
                Column.STUDY,
                Column.STATUS,
                Column.ESTIMATE,
                Column.REFERENCE,
                Column.OPERATIONS,
                Column.JVM,
                Column.CPU);
        List<Row> timed = sweep("jmh", studies);

        assertThat(timed)
                .extracting(row -> row.only(same))
                .isEqualTo(sweep("none", studies).stream()
                        .map(row -> row.only(same))
                        .toList());
        assertThat(timed)
                .filteredOn(row -> row.is(Status.OK))
                .hasSize(4)
                .allMatch(row -> row.is(Timing.JMH) && row.number(Column.SECONDS) > 0);
    }

    @Test
    @Tag("slow")
    void laterForksKnowTheReferenceAndWhichCellsGaveUp() throws IOException {
        List<Row> rows = sweep("jmh", """
                family = "generic"
                n = 30
                method = ["enumeration", "monte-carlo"]
                time_limit = 0.5
                give_up = true
                repetitions = 2
                """);

        assertThat(rows).extracting(Row::status).containsExactly(Status.TIMEOUT, Status.TIMEOUT, Status.OK, Status.OK);
        assertThat(rows.get(1).text(Column.MESSAGE)).startsWith("not run");
        assertThat(rows.get(3).number(Column.REFERENCE_SE))
                .isPositive()
                .isEqualTo(rows.get(2).number(Column.REFERENCE_SE));
    }

    @Test
    @Tag("slow")
    void aForkThatDiesOrHangsCostsOneTrial() throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try {
            List<Path> plugins = List.of(plugin());
            PluginBuilds.load(plugins);
            SweepSpec spec = new SweepSpec(
                    "timing = 'jmh'\nmeasure = 'distortion'\nfamily = 'outliers'\nsparsifier = 'moody'\nrows = [6, 7, 8, 9, 10]\ntime_limit = 5");
            new Sweep(spec, new Jmh(JAR, plugins, Duration.ofSeconds(20)), warning -> {})
                    .run(folder, Scope.WHOLE, false, 1, Progress.NONE);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }

        List<Row> rows = rows(folder);
        assertThat(rows)
                .extracting(Row::status)
                .containsExactly(Status.OK, Status.FAILED, Status.OK, Status.FAILED, Status.OK);
        assertThat(rows.get(1).text(Column.MESSAGE)).contains("exit code 3");
        assertThat(rows.get(3).text(Column.MESSAGE)).contains("hung");
    }

    @Test
    @Tag("slow")
    @Timeout(300)
    void aKilledSweepTakesItsForkAlongAndResumes() throws Exception {
        Path spec = Files.writeString(
                folder.resolve("long.toml"),
                "timing = 'jmh'\nforks = 1\nn = 400\nrepetitions = 60\nreference = 'none'");
        Path results = folder.resolve("out/results.csv");
        Process sweep = Invocation.process(".", Main.class.getName(), "sweep", spec, "--out", results.getParent())
                .start();
        while (!Files.exists(results) || Files.readAllLines(results).size() < 3) {
            Thread.sleep(10);
        }
        List<ProcessHandle> forks = sweep.descendants().toList();
        sweep.destroyForcibly().waitFor();
        List<String> kept = Files.readAllLines(results);
        forks.forEach(fork -> fork.onExit().join());

        assertThat(forks).hasSize(2);
        assertThat(tvd("sweep", spec, "--out", results.getParent()).out())
                .contains("added " + (61 - kept.size()) + " ok");
        assertThat(Files.readAllLines(results)).hasSize(61).startsWith(kept.toArray(String[]::new));
    }

    @Test
    @Tag("slow")
    void theJarTakesAPluginAndItsJsonHoldsErrorOperationsAndCommit() throws Exception {
        Path json = folder.resolve("run.json");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djmh.ignoreLock=true",
                "-jar",
                JAR.toString(),
                "--plugin",
                plugin().toString(),
                "-rff",
                json.toString()));
        command.addAll(List.of(
                "InN -p n=32 -p sparsifier=moody -p schedule=adaptive -f 1 -wi 0 -i 1 -rf json -jvmArgsPrepend -Xss2m"
                        .split(" ")));
        byte[] output = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .start()
                .getInputStream()
                .readAllBytes();

        assertThat(new String(output, StandardCharsets.UTF_8)).contains("this fork has no SIMD");
        assertThat(rows(json)).singleElement().satisfies(row -> {
            assertThat(row.number(Column.RELATIVE_ERROR)).isStrictlyBetween(0.0, 0.5);
            assertThat(row.number(Column.OPERATIONS)).isPositive();
            assertThat(row.describeOrigin()).contains("tvdist 0.", "with plug-ins", "without SIMD");
        });
    }
}
