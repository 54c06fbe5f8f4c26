package org.tvdist.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Times {@code ./tvd distance} on a tiny pair against a bare "hello" on the same JVM. Run it in the checkout. */
public final class StartUp {
    private static final int ROUNDS = 21;

    private StartUp() {}

    /** The least that a Java program can do. */
    public static final class Hello {
        private Hello() {}

        public static void main(String[] arguments) {
            System.out.println("hello");
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        // From a folder, since opening the benchmark jar would slow the baseline.
        String classes = Path.of("benchmarks", "target", "classes").toString();
        double[] ratios = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ratios[round] = nanoseconds("./tvd", "distance", "examples/mixture.p.json", "examples/mixture.q.json")
                    / nanoseconds(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            classes,
                            Hello.class.getName());
        }
        Arrays.sort(ratios);
        System.out.printf(Locale.ROOT, "./tvd distance over hello, median of %d: %.1f%n", ROUNDS, ratios[ROUNDS / 2]);
    }

    private static double nanoseconds(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IOException(command[0] + " failed");
        }
        return (double) (System.nanoTime() - start);
    }
}
