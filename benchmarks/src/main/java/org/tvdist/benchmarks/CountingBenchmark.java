package org.tvdist.benchmarks;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What counting operations costs. Two copies of the library, of which one does not count, take turns on the same seeds
 * within one fork. A machine's speed drifts by far more than that cost from one fork to the next.
 */
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 3, time = 1)
public class CountingBenchmark extends Defaults {
    /** Parameters of {@link EstimateBenchmark}, as name:value joined by "+". The others have a sweep's defaults. */
    @Param("n:100+k:16")
    public String settings;

    /** The benchmark jar of another build, to stand in for the copy that does not count; or "own". */
    @Param("own")
    public String baseline;

    private Callable<Object> counting;
    private Callable<Object> plain;
    private boolean countingFirst;

    /** The seconds that each copy has taken. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Seconds {
        public double with;
        public double without;

        @Setup(Level.Iteration)
        public void reset() {
            with = 0;
            without = 0;
        }
    }

    @Setup
    public void setUp() throws ReflectiveOperationException, IOException {
        URL own = CountingBenchmark.class.getProtectionDomain().getCodeSource().getLocation();
        URL other = baseline.equals("own") ? own : Path.of(baseline).toUri().toURL();
        // The copy that is loaded first may be compiled differently, so each is first in half of the forks.
        countingFirst = ThreadLocalRandom.current().nextBoolean();
        Callable<Object> first = copy(countingFirst ? own : other, countingFirst);
        Callable<Object> second = copy(countingFirst ? other : own, !countingFirst);
        counting = countingFirst ? first : second;
        plain = countingFirst ? second : first;
    }

    /** Returns the estimate of a fresh copy of the library, whose counter has read its switch. */
    private Callable<Object> copy(URL jar, boolean counts) throws ReflectiveOperationException {
        System.setProperty("tvd.counting", counts ? "on" : "off");
        ClassLoader loader = new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
        Class<?> type = loader.loadClass(EstimateBenchmark.class.getName());
        Object benchmark = type.getConstructor().newInstance();
        for (Field parameter : type.getFields()) {
            parameter.set(benchmark, "0");
        }
        for (String setting : settings.split("\\+", -1)) {
            String[] sides = setting.split(":", 2);
            type.getField(sides[0]).set(benchmark, sides[1]);
        }
        type.getMethod("setUp").invoke(benchmark);
        Method estimate = type.getMethod("estimate");
        Object result = estimate.invoke(benchmark);
        if (baseline.equals("own")
                && counts
                        == result.getClass()
                                .getMethod("operations")
                                .invoke(result)
                                .equals(0L)) {
            throw new IllegalStateException("the counter ignored its switch");
        }
        return () -> estimate.invoke(benchmark);
    }

    @Benchmark
    public void both(Seconds seconds) throws Exception {
        countingFirst = !countingFirst;
        double first = time(countingFirst ? counting : plain);
        double second = time(countingFirst ? plain : counting);
        seconds.with += countingFirst ? first : second;
        seconds.without += countingFirst ? second : first;
    }

    private static double time(Callable<Object> estimate) throws Exception {
        long start = System.nanoTime();
        estimate.call();
        return (System.nanoTime() - start) / 1e9;
    }
}
