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
    /** The baseline that is this build with counting switched off. */
    static final String OWN = "own";

    /** Parameters of {@link EstimateBenchmark}, as name:value joined by "+". The others have a sweep's defaults. */
    @Param("n:100+k:16")
    public String settings;

    /** The benchmark jar of another build, to stand in for the copy that does not count; or {@link #OWN}. */
    @Param(OWN)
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
        URL other = baseline.equals(OWN) ? own : Path.of(baseline).toUri().toURL();
        // The copy that is loaded first may be compiled differently, so each fork picks the order at random.
        countingFirst = ThreadLocalRandom.current().nextBoolean();
        if (countingFirst) {
            counting = load(own, true);
            plain = load(other, false);
        } else {
            plain = load(other, false);
            counting = load(own, true);
        }
    }

    /** Loads a copy of the library, and returns a call that makes one estimate with it. */
    private Callable<Object> load(URL jar, boolean counts) throws ReflectiveOperationException {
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
        // A copy reads the property once, on first use, so it must run before the other copy changes it.
        Object result = estimate.invoke(benchmark);
        // Another build may have no count to check.
        if (baseline.equals(OWN)) {
            long operations = (long) result.getClass().getMethod("operations").invoke(result);
            boolean counted = operations != 0;
            if (counted != counts) {
                throw new IllegalStateException("the library ignored the property tvd.counting");
            }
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
