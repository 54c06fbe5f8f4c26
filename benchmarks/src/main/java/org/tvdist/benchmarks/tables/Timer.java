package org.tvdist.benchmarks.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.tvdist.benchmarks.Targets;

/** Times one benchmark in JMH forks, for {@link Targets}. */
final class Timer {
    private Timer() {}

    /** Returns the mean seconds of an operation. A setting is "name=value", a JVM flag, or empty. */
    static double seconds(String benchmark, String... settings) {
        return meanSeconds(options(benchmark, settings), benchmark, settings);
    }

    /** Returns, for each fork of {@code CountingBenchmark}, the time with counting over that without. */
    static double[] countingRatios(int forks, String... settings) {
        String benchmark = "CountingBenchmark.both";
        RunResult result = run(options(benchmark, settings).forks(forks), benchmark, settings);
        return result.getBenchmarkResults().stream()
                .mapToDouble(fork -> counter(fork, "with") / counter(fork, "without"))
                .toArray();
    }

    /** Returns the mean seconds of an operation that takes many: one warms up, and two are timed. */
    static double slowSeconds(String benchmark, String... settings) {
        return meanSeconds(
                options(benchmark, settings)
                        .warmupIterations(1)
                        .warmupTime(TimeValue.milliseconds(1))
                        .measurementIterations(2)
                        .measurementTime(TimeValue.milliseconds(1)),
                benchmark,
                settings);
    }

    private static ChainedOptionsBuilder options(String benchmark, String... settings) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("\\." + benchmark + "$")
                .timeUnit(TimeUnit.SECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .jvmArgsAppend(Arrays.stream(settings)
                        .filter(setting -> setting.startsWith("-"))
                        .toArray(String[]::new));
        Arrays.stream(settings)
                .filter(setting -> !setting.isEmpty() && !setting.startsWith("-"))
                .map(setting -> setting.split("=", 2))
                .forEach(parts -> options.param(parts[0], parts[1]));
        return options;
    }

    private static double meanSeconds(ChainedOptionsBuilder options, String benchmark, String... settings) {
        double seconds = run(options, benchmark, settings).getPrimaryResult().getScore();
        System.err.printf(Locale.ROOT, "%10.4g s  %s %s%n", seconds, benchmark, String.join(" ", settings));
        return seconds;
    }

    private static RunResult run(ChainedOptionsBuilder options, String benchmark, String... settings) {
        try {
            return new Runner(options.build()).runSingle();
        } catch (RunnerException e) {
            throw new IllegalStateException(benchmark + " failed with " + List.of(settings), e);
        }
    }

    private static double counter(BenchmarkResult fork, String name) {
        Result<?> counter = Objects.requireNonNull(fork.getSecondaryResults().get(name));
        return counter.getScore();
    }
}
