package org.tvdist.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.cli.output.PairFiles;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.results.Results;

/** What needs a JVM of its own. These also cover the scalar kernels from end to end. */
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void aKilledSweepResumesWithEveryRowOnce() throws Exception {
        Path spec = Files.writeString(folder.resolve("study.toml"), "n = 30\nrepetitions = 1500\n");
        Path results = folder.resolve("results.csv");
        Process sweep = Invocation.process(".", Main.class.getName(), "sweep", spec, "--out", folder, "--threads", 1)
                .start();
        try {
            while (sweep.isAlive() && (!Files.exists(results) || Files.size(results) < 3000)) {
                Thread.sleep(5);
            }
            assertThat(Invocation.tvd("sweep", spec, "--out", folder).err()).contains("another sweep");
        } finally {
            sweep.destroyForcibly().waitFor();
        }
        List<String> before = Files.readAllLines(results);
        assertThat(before).hasSizeBetween(3, 1500);
        assertThat(Invocation.tvd("sweep", spec, "--out", folder).status()).isZero();
        assertThat(Files.readAllLines(results)).hasSize(1501).containsAll(before.subList(0, before.size() - 1));
        assertThat(Results.read(List.of(folder), warning -> {})).hasSize(1500);
    }

    /** The job would take hours. A terminal of its own shows its progress, so the test knows when walkers are under way. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aJobThatIsToldToEndReportsWhatItHas() throws Exception {
        Path screen = Files.createFile(folder.resolve("screen"));
        Path result = folder.resolve("result");
        Path pair = Invocation.ROOT.resolve("examples/nltcs-8-vs-12-classes");
        List<String> command = new ArrayList<>(Invocation.process(
                        ".",
                        Main.class.getName(),
                        "distance",
                        pair + ".p.json",
                        pair + ".q.json",
                        "--schedule=adaptive",
                        "--epsilon=1e-7",
                        "--time-limit=600",
                        "--explain",
                        "--seed=1")
                .command());
        command.add(1, "-Dtvd.terminal=" + screen);
        Process job =
                new ProcessBuilder(command).redirectOutput(result.toFile()).start();

        try {
            // A job that is stopped within its first few walkers has no interval yet.
            Pattern thousandWalks = Pattern.compile("\rwalks[^\r]* \\d{4,}/");
            while (job.isAlive()
                    && !thousandWalks.matcher(Files.readString(screen)).find()) {
                Thread.sleep(20);
            }
        } finally {
            job.destroy();
            job.waitFor();
        }
        assertThat(Files.readString(result))
                .contains("distance   0.1", "stopped before it reached epsilon", "walks)", "Why this method")
                .doesNotContain("needs another sparsifier");
        assertThat(Files.readString(screen)).contains("matching is left out").doesNotContain("fault of ours");
    }

    /** In the small heap, most of the run is made again from checkpoints. */
    @Test
    @Tag("slow")
    void aProofIsTheSameInASmallHeapAndRefusedWhereItCannotFit() throws Exception {
        Invocation.tvd("generate", "product", "--n", 4000, "--out", folder);
        Object[] proof = {
            "distance",
            folder.resolve("p.json"),
            folder.resolve("q.json"),
            "--schedule=proven",
            "--epsilon=0.3",
            "--seed=1",
            "--json"
        };
        ObjectNode small = (ObjectNode)
                new ObjectMapper().readTree(Invocation.forked("-Xmx24m", proof).out());
        ObjectNode large = (ObjectNode)
                new ObjectMapper().readTree(Invocation.forked("-Xmx1g", proof).out());
        // Repeated sections are not counted, but a round that repeats them sends up to 15% more walkers.
        assertThat(small.get("operations").asDouble() / large.get("operations").asDouble())
                .isBetween(1.0, 1.15);
        assertThat(small.get("guarantee").asText()).isEqualTo("proven");
        assertThat(small.remove(List.of("operations", "seconds")))
                .isEqualTo(large.remove(List.of("operations", "seconds")));

        Invocation.tvd("generate", "overlapping", "--n", 400, "--k", 32, "--out", folder);
        Invocation refused = Invocation.forked("-Xmx24m", proof);
        assertThat(refused.err())
                .contains("the proven schedule needs a run of", "MiB", "larger heap", "--schedule adaptive is quicker");
        assertThat(refused.status()).isEqualTo(2);
    }

    @Test
    @Tag("slow")
    void filesPastALimitAreRefusedInASmallHeap() throws Exception {
        ByteArrayOutputStream mebibyte = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(mebibyte)) {
            out.write("1, ".repeat(350_000).getBytes(StandardCharsets.UTF_8));
        }
        for (Map.Entry<Integer, String> limit : Map.of(1100, "limit of 1 GiB", 100, "reading the file", 15, "numbers")
                .entrySet()) {
            Path file = folder.resolve("large.gz");
            try (OutputStream out = Files.newOutputStream(file)) {
                for (int i = 0; i < limit.getKey(); i++) {
                    mebibyte.writeTo(out);
                }
            }
            Invocation run = Invocation.forked("-Xmx256m", "distance", file, file);
            assertThat(run.err()).contains("large.gz", limit.getValue()).hasLineCount(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.status()).isEqualTo(2);
        }
    }

    @Test
    void trialsThatLackedMemoryAreRetriedInALargerHeap() throws Exception {
        Path spec = Files.writeString(folder.resolve("study.toml"), "n = 20\nrows = [50, 300000]\n");
        Path results = folder.resolve("results.csv");
        Invocation cramped = Invocation.forked("-Xmx32m", "sweep", spec, "--out", folder);
        assertThat(cramped.out() + cramped.err()).contains("1 ok, 1 refused", "--retry");
        String kept = Files.readAllLines(results).stream()
                .filter(line -> line.contains(",ok,"))
                .findFirst()
                .orElseThrow();
        assertThat(Invocation.tvd("sweep", spec, "--out", folder).out()).contains("already complete");
        assertThat(Invocation.tvd("sweep", spec, "--out", folder, "--retry", "--shard", "1/2")
                        .out())
                .contains("already complete");

        Invocation retry = Invocation.tvd("sweep", spec, "--out", folder, "--retry");
        assertThat(retry.out()).contains("added 1 ok");
        assertThat(retry.err()).isEmpty();
        assertThat(Files.readAllLines(results)).hasSize(3).contains(kept).noneMatch(line -> line.contains("refused"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -XX:-UseFMA                    | (scalar: there is no hardware FMA)
            -XX:TieredStopAtLevel=1        | (scalar: the C2 compiler is not in use)
            -Dtvd.simd=off                 | (scalar: -Dtvd.simd=off)
            -Dtvd.simd=on -XX:-UseFMA      | -bit vectors)
            -Dtvd.simd=maybe               | must be auto, on or off
            """)
    @Tag("slow")
    void theVersionShowsWhichKernelsRunAndWhy(String flags, String shown) throws Exception {
        Invocation version = Invocation.forked("--add-modules=jdk.incubator.vector " + flags, "--version");
        assertThat(version.out() + version.err()).contains(shown);
    }

    /** The pass needs double-doubles here. Seeded, at η = 1e-6. */
    @Test
    void aTinyDistanceIsRightWithoutFma() throws Exception {
        Invocation made =
                Invocation.tvd("generate", "dialled", "--n", 30, "--distance", 1e-20, "--out", folder, "--json");
        Invocation run = Invocation.forked(
                "-XX:-UseFMA",
                "distance",
                folder.resolve("p.json"),
                folder.resolve("q.json"),
                "--eta",
                1e-6,
                "--seed",
                1,
                "--json");
        assertThat(run.json().get("estimate").asDouble())
                .isCloseTo(made.json().get("reference").asDouble(), withinPercentage(5));
    }

    /** Only the first leaf differs, and all else is independent of it, so the distance is 0.25. Walkers take time as the square of the depth, so the deepest tree gets a single run. */
    @ParameterizedTest
    @CsvSource({"100000, --rows, 200", "30000, --epsilon, 0.1"})
    @Tag("slow")
    void aVeryDeepTreeIsOrdinaryInput(int levels, String option, String value) throws Exception {
        for (String first : List.of("1", "3")) {
            StringBuilder nodes = new StringBuilder(
                    "{\"type\":\"wta\",\"nodes\":[{\"id\":0,\"variable\":0,\"table\":[[1],[" + first + "]]}");
            for (int v = 1; v <= levels; v++) {
                nodes.append(",{\"id\":\"x" + v + "\",\"variable\":" + v + ",\"table\":[[2],[5]]},{\"id\":" + v
                        + ",\"left\":" + (v - 1) + ",\"right\":\"x" + v + "\",\"tensor\":[[[3]]]}");
            }
            Files.writeString(folder.resolve(first + ".json"), nodes + "]}");
        }
        Invocation run = Invocation.forked(
                "-Xmx1g",
                "distance",
                folder.resolve("1.json"),
                folder.resolve("3.json"),
                "--method",
                "reduction",
                option,
                value,
                "--seed",
                1,
                "--json");
        assertThat(run.json().get("estimate").asDouble()).isCloseTo(0.25, withinPercentage(10));
    }

    /** Dense gates take most of this heap before any row is made. */
    @Test
    @Tag("slow")
    void theRowsOfAProofLeaveRoomForTheModels() throws Exception {
        PairFiles.write(Family.AUTOMATON.generate(new Shape(28, 32, 2, 0.15, 1)), folder, "");
        Invocation run = Invocation.forked(
                "-Xmx104m",
                "distance",
                folder.resolve("p.json"),
                folder.resolve("q.json"),
                "--method=reduction",
                "--epsilon=0.1",
                "--eta=1e-15",
                "--seed=1");
        assertThat(run.err()).contains("the proven schedule needs a run of", "larger heap");
    }
}
