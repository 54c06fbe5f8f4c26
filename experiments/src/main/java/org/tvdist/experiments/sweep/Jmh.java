package org.tvdist.experiments.sweep;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.JmhResults;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.numeric.Simd;

/** Times a trial in warmed-up forks of the benchmark jar. */
public record Jmh(Path jar, List<Path> plugins) {
    /** An operation slower than this many seconds warms itself up, so it gets fewer iterations. */
    private static final double SLOW = 0.4;

    /** A cell needs this many forks for an interval. */
    private static final int FEWEST_FORKS = 3;

    /** Returns the forks for each trial of a cell: one, so that rivals take turns, unless the cell has too few trials. */
    static int forks(int cellSize) {
        return cellSize < FEWEST_FORKS ? FEWEST_FORKS : 1;
    }

    /** Returns the jar that the launcher named, or the one beside the checkout's or the archive's main jar. */
    public static Jmh locate(List<Path> plugins) {
        Path beside = Provenance.codeFolder().resolve("benchmarks.jar");
        Path usual = Files.exists(beside)
                ? beside
                : Provenance.codeFolder()
                        .resolve("../../benchmarks/target/benchmarks.jar")
                        .normalize();
        return new Jmh(Path.of(System.getProperty("tvd.benchmarks", usual.toString())), plugins);
    }

    void requirePresent() {
        if (!Files.isRegularFile(jar)) {
            throw new RefusalException("timing = \"jmh\" needs " + jar + "; build it with 'mvn package'");
        }
    }

    /** Returns a trial that has run once in process, with JMH's time in place of its own. */
    Row time(Row trial, int forks) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tvd-jmh");
        Path result = folder.resolve("result.json");
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(command(trial, forks, result))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(60 + (long) (24 * trial.number(Column.TIME_LIMIT)), TimeUnit.SECONDS)
                    || process.exitValue() != 0) {
                String cause = Files.readAllLines(log).stream()
                        .filter(line -> line.contains("Exception") || line.contains("Error"))
                        .findFirst()
                        .orElse("it took too long");
                return trial.with(Status.FAILED).with(Column.SECONDS, "").with(Column.MESSAGE, "JMH: " + cause);
            }
            Row timed = JmhResults.parse(Files.readString(result)).get(0);
            Row row = trial;
            for (Column column :
                    List.of(Column.SECONDS, Column.SECONDS_ERROR, Column.ALLOCATED_BYTES, Column.MESSAGE)) {
                row = row.with(column, timed.text(column));
            }
            return row;
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            for (Path file : List.of(result, log, folder)) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** Returns the flags that set a JVM's heap and collector, so that the forks get those of the sweep. */
    static List<String> memoryFlags(List<String> flags) {
        return flags.stream()
                .filter(
                        flag -> flag.matches(
                                "-Xm[snx].+|-XX:[+-]Use\\w+GC|-XX:\\w*(RAM|Heap|NewSize)\\w*=.+|-XX:\\+UnlockExperimentalVMOptions"))
                .toList();
    }

    private List<String> command(Row trial, int forks, Path result) {
        boolean slow = trial.number(Column.SECONDS) > SLOW;
        boolean weights = trial.is(Measure.WEIGHTS);
        String classPath = Stream.concat(Stream.of(jar), plugins.stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        // JMH's lock would fail the shards of one machine, and a sweep that resumes while a killed fork ends.
        List<String> command = new ArrayList<>(List.of(
                "-Djmh.ignoreLock=true",
                Simd.flag(),
                "-cp",
                classPath,
                "org.openjdk.jmh.Main",
                weights ? "SparsifyBenchmark.weights" : "EstimateBenchmark.estimate",
                "-f",
                Integer.toString(forks),
                "-wi",
                slow ? "2" : "3",
                "-w",
                "1s",
                "-i",
                slow ? "1" : "2",
                "-r",
                "500ms",
                "-foe",
                "true",
                "-prof",
                "gc",
                "-rf",
                "json",
                "-rff",
                result.toString()));
        command.addAll(0, memoryFlags(ManagementFactory.getRuntimeMXBean().getInputArguments()));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        for (Column column :
                weights ? List.of(Column.K, Column.ROW_BUDGET, Column.SPARSIFIER, Column.INSTANCE_SEED) : Column.GRID) {
            if (column != Column.MEASURE) {
                command.addAll(List.of(
                        "-p", JmhResults.parameter(column) + "=" + (trial.has(column) ? trial.text(column) : "0")));
            }
        }
        return command;
    }
}
