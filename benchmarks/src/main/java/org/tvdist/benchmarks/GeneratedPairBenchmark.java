package org.tvdist.benchmarks;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.tvdist.Guarantee;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.JmhResults;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.sweep.Trials;
import org.tvdist.numeric.Simd;

/**
 * A whole estimate on a generated pair, with its error and its operations. Parameters, here and in a subclass, are a sweep's keys. Each
 * estimate has a new seed, so every score is a mean over seeds.
 */
public abstract class GeneratedPairBenchmark extends Defaults {
    @Param("reduction")
    public String method;

    /** The instance's seed. */
    @Param("1")
    public String seed;

    /** With "none", the true distance is not sought, which can take longer than the run. */
    @Param(JmhResults.USUAL)
    public String reference;

    private final SplittableRandom seeds = new SplittableRandom();
    private final Trials trials = new Trials("");
    private Sums sums = new Sums();
    private Row cell;
    private Trials.Ready ready;

    /** Sums over the estimates of an iteration, which {@link JmhResults} turns into means. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Sums {
        public long estimates;
        public double operations;
        public double squaredError;

        /** Estimates by their guarantee. */
        public long exact;

        public long proven;
        public long empirical;
        public long withoutSimd;
    }

    @Setup
    public void readParameters(BenchmarkParams benchmark) {
        cell = JmhResults.settings(benchmark.getParamsKeys().stream()
                        .collect(Collectors.toMap(Function.identity(), benchmark::getParam)))
                .with(Column.NO_REFERENCE, reference.equals("none") ? true : "");
    }

    @Setup(Level.Invocation)
    public void prepare() {
        ready = trials.prepare(cell.with(Column.SEED, seeds.nextLong()));
    }

    /** JMH gives counters only to the benchmark itself, so it keeps them for {@link #count}. */
    @Benchmark
    public void estimate(Sums counters) {
        sums = counters;
        ready.call();
    }

    @TearDown(Level.Invocation)
    public void count() {
        Row result = ready.finish(Double.NaN);
        if (!result.is(Status.OK)) {
            throw new RefusalException(result.text(Column.MESSAGE));
        }
        sums.estimates++;
        sums.operations += result.number(Column.OPERATIONS);
        sums.squaredError += Math.pow(result.number(Column.RELATIVE_ERROR), 2);
        sums.exact += result.is(Guarantee.EXACT) ? 1 : 0;
        sums.proven += result.is(Guarantee.PROVEN) ? 1 : 0;
        sums.empirical += result.is(Guarantee.EMPIRICAL) ? 1 : 0;
        sums.withoutSimd += Simd.obstacle().isPresent() ? 1 : 0;
    }
}
