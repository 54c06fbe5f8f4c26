package org.tvdist.benchmarks.tables;

import java.io.PrintStream;
import java.util.List;
import org.tvdist.Estimate;
import org.tvdist.benchmarks.RefitBenchmark;

/** The targets on refits. A pair is two files joined by "+"; nudges start from the first. */
public final class RefitTargets {
    private static final String REFIT = "RefitBenchmark.estimate";
    private static final double EPSILON = 0.05;

    /** Seconds after which reduction is stopped. */
    private static final double PATIENCE = 40;

    /** A nudge that Monte Carlo can still see, and an ε at which set-up is nearly all the work. */
    private static final double VISIBLE_GAP = 0.015;

    private static final double LOOSE = 0.6;

    private RefitTargets() {}

    public static void print(List<String> pairs, PrintStream out) {
        MarkdownTable table = new MarkdownTable(
                out,
                "Pair",
                "`auto` (s)",
                "`reduction` over it",
                "`coupling` at 1e-100 over 1e-3",
                "Its sample over Monte Carlo's");
        for (String pair : pairs) {
            String model = pair.split("\\+", 2)[0];
            FileTargets.Timing auto = FileTargets.time(pair, "auto", EPSILON, PATIENCE);
            table.row(
                    FileTargets.name(model),
                    auto.over(1),
                    FileTargets.time(pair, "reduction", EPSILON, PATIENCE).over(auto.seconds()),
                    seconds(model, "coupling", 1e-100, EPSILON) / seconds(model, "coupling", 1e-3, EPSILON),
                    secondsPerSample(model, "coupling") / secondsPerSample(model, "monte-carlo"));
        }
    }

    private static double seconds(String model, String method, double gap, double epsilon) {
        return Timer.seconds(REFIT, "model=" + model, "method=" + method, "gap=" + gap, "epsilon=" + epsilon);
    }

    /**
     * Returns the seconds of one sample, from the times at two ε, so that set-up and pilot drop out. The tighter ε adds
     * half a second, and has four times the samples.
     */
    private static double secondsPerSample(String model, String method) {
        probe(model, method, LOOSE);
        Estimate loose = probe(model, method, LOOSE);
        Estimate tight = loose;
        while (tight.seconds() < loose.seconds() + 0.5 || tight.rows() < 4 * loose.rows()) {
            tight = probe(model, method, tight.epsilon() / 1.6);
        }
        return (seconds(model, method, VISIBLE_GAP, tight.epsilon()) - seconds(model, method, VISIBLE_GAP, LOOSE))
                / (tight.rows() - loose.rows());
    }

    private static Estimate probe(String model, String method, double epsilon) {
        RefitBenchmark probe = new RefitBenchmark();
        probe.model = model;
        probe.gap = VISIBLE_GAP;
        probe.method = method;
        probe.epsilon = epsilon;
        probe.setUp();
        return probe.estimate();
    }
}
