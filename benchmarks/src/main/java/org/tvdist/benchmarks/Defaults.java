package org.tvdist.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tvdist.numeric.Simd;

/** The JMH settings that every benchmark inherits. Collector and heap are the user's: JMH gives each fork its own JVM's flags. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public abstract class Defaults {
    /** The build, which {@link Main} fills in so that it is part of each result. */
    @Param("unknown")
    public String commit;

    /** A user's -jvmArgsPrepend replaces ours, and SIMD goes with it. */
    @Setup
    public void warnWithoutSimd() {
        Simd.obstacle()
                .ifPresent(reason -> System.err.println("\nWARNING: this fork has no SIMD, and is slower: " + reason));
    }
}
