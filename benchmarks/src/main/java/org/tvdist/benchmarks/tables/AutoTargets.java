package org.tvdist.benchmarks.tables;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.benchmarks.FilesBenchmark;

/** Times {@code auto} against the fastest method that gives a proof, or any method if it gave none itself. */
public final class AutoTargets {
    /** A choice that takes fewer seconds is good enough. */
    private static final double QUICK = 0.2;

    private static final int TRIES = 3;

    private AutoTargets() {}

    public static void print(double epsilon, List<String> pairs, PrintStream out) {
        MarkdownTable table =
                new MarkdownTable(out, "Pair", "Guarantee", "Best single method", "Its seconds", "`auto` over it");
        int quick = 0;
        for (String pair : pairs) {
            if (isQuick(FileTargets.trial(pair, "auto", epsilon))) {
                quick++;
            } else {
                compare(pair, epsilon, table);
            }
        }
        out.println("\n`auto` took under " + QUICK + " s on the other " + quick + " pairs, at ε = " + epsilon + ".");
    }

    /** Returns whether the job is too quick for the choice to matter. The first try may wait for the compiler. */
    private static boolean isQuick(FilesBenchmark trial) {
        return IntStream.range(0, TRIES)
                .anyMatch(unused -> trial.within(Duration.ofSeconds(1)).seconds() < QUICK);
    }

    private static void compare(String pair, double epsilon, MarkdownTable table) {
        FileTargets.Timing auto = FileTargets.time(pair, "auto", epsilon, 300);
        // A rival's first try runs cold, so it gets well over what the warm auto took.
        double patience = 2 + 2 * auto.seconds();
        String name = FileTargets.name(pair);
        String guarantee = Labels.of(auto.guarantee());
        Arrays.stream(Method.values())
                .filter(method -> method != Method.AUTO)
                .map(method -> FileTargets.time(pair, Labels.of(method), epsilon, patience))
                .filter(rival -> rival.finished() && (isProof(rival.guarantee()) || !isProof(auto.guarantee())))
                .min(Comparator.comparingDouble(FileTargets.Timing::seconds))
                .ifPresentOrElse(
                        best -> table.row(name, guarantee, best.method(), best.seconds(), auto.over(best.seconds())),
                        () -> table.row(name, guarantee, "none finished", "", ""));
    }

    private static boolean isProof(Guarantee guarantee) {
        return guarantee != Guarantee.EMPIRICAL && guarantee != Guarantee.NONE;
    }
}
