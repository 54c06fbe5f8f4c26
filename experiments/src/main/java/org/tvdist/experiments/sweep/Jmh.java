package org.tvdist.experiments.sweep;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.numeric.Simd;

/**
 * Starts forks of the benchmark jar.
 *
 * @param patience how long a fork may be silent, beyond its trial's time limit, before it is killed
 */
public record Jmh(Path jar, List<Path> plugins, Duration patience) {
    /** A trial's instance and reference can take minutes to make. */
    private static final Duration USUAL_PATIENCE = Duration.ofMinutes(15);

    /** Returns the jar that the launcher named, or the one beside the checkout's or the archive's main jar. */
    public static Jmh locate(List<Path> plugins) {
        Path beside = Provenance.codeFolder().resolve("benchmarks.jar");
        Path usual = Files.exists(beside)
                ? beside
                : Provenance.codeFolder()
                        .resolve("../../benchmarks/target/benchmarks.jar")
                        .normalize();
        return new Jmh(Path.of(System.getProperty("tvd.benchmarks", usual.toString())), plugins, USUAL_PATIENCE);
    }

    void requirePresent() {
        if (!Files.isRegularFile(jar)) {
            throw new RefusalException("timing = \"jmh\" needs " + jar + "; build it with 'mvn package'");
        }
    }

    /** Returns the flags of this JVM that a fork needs to run as it does. The class-data archive is left out, since it fits only tvd.jar. */
    static List<String> flagsOfFork(List<String> own) {
        return own.stream()
                .filter(flag -> Stream.of("-X", "--add-modules").anyMatch(flag::startsWith))
                .filter(flag -> Stream.of("-XX:SharedArchiveFile", "-Xrun").noneMatch(flag::startsWith))
                .toList();
    }

    /** Starts JMH, whose one fork times each trial in the file as an iteration. */
    Process start(Path trials, int count) throws IOException {
        String classPath = Stream.concat(Stream.of(jar), plugins.stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        // JMH's lock would fail the shards of one machine.
        // JMH's host JVM only relays output, so its optimising compiler is off and takes no core from the fork.
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djmh.ignoreLock=true",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                "org.openjdk.jmh.Main",
                "TrialBenchmark",
                "-i=" + count,
                "-foe=true",
                "-prof=org.tvdist.benchmarks.TrialBenchmark$Reporter"));
        Stream.of(
                        flagsOfFork(ManagementFactory.getRuntimeMXBean().getInputArguments()),
                        List.of(Simd.flag()),
                        ForkLink.flags(trials))
                .flatMap(List::stream)
                .forEach(flag -> command.add("-jvmArgs=" + flag));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }
}
