package org.tvdist.benchmarks.tables;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.RefusalException;
import org.tvdist.benchmarks.FilesBenchmark;

/** The targets that are measured on pairs of model files. */
public final class FileTargets {
    private static final String FILES = "FilesBenchmark.estimate";
    private static final List<String> RIVALS = List.of("lewis-plain", "monte-carlo");
    private static final double EPSILON = 0.01;

    /** Seconds after which a rival is stopped, and after which the method under test is. */
    private static final double RIVAL_PATIENCE = 20;

    private static final double PATIENCE = 300;

    /** An estimate slower than this many seconds gets the fewest iterations. */
    private static final double SLOW = 4;

    /** The seconds of a method that was stopped are a lower bound, and those of one that was refused are NaN. */
    record Timing(String method, double seconds, boolean finished, Guarantee guarantee) {
        boolean refused() {
            return Double.isNaN(seconds);
        }

        String over(double unit) {
            return refused() ? "refused" : (finished ? "" : "over ") + MarkdownTable.number(seconds / unit);
        }
    }

    private FileTargets() {}

    static FilesBenchmark trial(String pair, String method, double epsilon) {
        FilesBenchmark trial = new FilesBenchmark();
        trial.pair = pair;
        trial.method = method;
        trial.epsilon = epsilon;
        trial.setUp();
        return trial;
    }

    static Timing time(String pair, String method, double epsilon, double patience) {
        // Outside the catch below, so that a bad file is never taken for a method that does not fit.
        FilesBenchmark trial = trial(pair, method, epsilon);
        Estimate first;
        try {
            first = trial.within(Duration.ofMillis((long) (1000 * patience)));
        } catch (RefusalException unfit) {
            return new Timing(method, Double.NaN, false, Guarantee.NONE);
        }
        if (first.stopped()) {
            return new Timing(method, patience, false, Guarantee.NONE);
        }
        String[] settings = {"pair=" + pair, "method=" + method, "epsilon=" + epsilon};
        return new Timing(
                method,
                first.seconds() > SLOW ? Timer.slowSeconds(FILES, settings) : Timer.seconds(FILES, settings),
                true,
                first.guarantee());
    }

    static String name(String pair) {
        return pair.replaceAll("[^+]*/", "");
    }

    /** A rival that was stopped counts at that time, which understates the mean. One that was refused is left out. */
    public static void againstRivals(List<String> pairs, PrintStream out) {
        MarkdownTable table =
                new MarkdownTable(out, "Pair", "`lewis` (ms)", "`lewis-plain` over it", "`monte-carlo` over it");
        List<SummaryStatistics> ratios =
                RIVALS.stream().map(rival -> new SummaryStatistics()).toList();
        for (String pair : pairs) {
            Timing lewis = time(pair, "lewis", EPSILON, PATIENCE);
            List<String> cells = new ArrayList<>(List.of(name(pair), lewis.over(1e-3)));
            for (int r = 0; r < RIVALS.size() && lewis.finished; r++) {
                Timing rival = time(pair, RIVALS.get(r), EPSILON, RIVAL_PATIENCE);
                cells.add(rival.over(lewis.seconds));
                if (!rival.refused()) {
                    ratios.get(r).addValue(rival.seconds / lewis.seconds);
                }
            }
            table.row(cells.toArray());
        }
        table.row(
                "Geometric mean",
                "",
                ratios.get(0).getGeometricMean(),
                ratios.get(1).getGeometricMean());
    }
}
