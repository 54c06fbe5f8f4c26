package org.tvdist.benchmarks;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.ForkLink;
import org.tvdist.experiments.sweep.Trials;

/**
 * Times the trials of a sweep, one to an iteration, in the order of their rounds. A fork for each trial would take hours. Each trial's
 * set-up warms up its own code, and the sweep keeps the time limits.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Timeout(time = 1000, timeUnit = TimeUnit.DAYS)
@State(Scope.Thread)
public class TrialBenchmark {
    /** The trial that has just been timed. JMH makes the profiler, so only a static field reaches it. */
    private static volatile Trials.@Nullable Ready timed;

    private final Trials trials = new Trials(PluginBuilds.commit());
    private Iterator<Row> waiting;
    private Trials.Ready ready;

    @Setup(Level.Trial)
    public void receive() throws IOException {
        waiting = ForkLink.receive().iterator();
    }

    @Setup(Level.Iteration)
    public void prepare() {
        ready = trials.prepare(waiting.next());
    }

    @Benchmark
    public void trial() {
        ready.call();
    }

    @TearDown(Level.Iteration)
    public void handOver() {
        timed = ready;
    }

    /** Sends each trial back with JMH's time. Only a profiler sees that time before the fork ends. */
    public static class Reporter implements InternalProfiler {
        @Override
        public String getDescription() {
            return "Sends each trial to its sweep";
        }

        @Override
        public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
            timed = null;
        }

        @Override
        public List<ScalarResult> afterIteration(
                BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
            Trials.Ready trial = timed;
            if (trial != null) {
                ForkLink.answer(trial.finish(result.getPrimaryResult().getScore()));
            }
            return List.of();
        }
    }
}
