package org.tvdist.cli.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.MarginalDistance;

/** Results for people to read. */
public final class TextOutput {
    private static final int ROWS_SHOWN = 20;
    private static final int NAMES_SHOWN = 12;

    private TextOutput() {}

    public static void estimate(PrintWriter out, Estimate estimate) {
        out.println("distance   " + Digits.estimate(estimate));
        String interval = Digits.interval(estimate);
        if (!interval.isEmpty()) {
            out.println("interval   " + interval + " at " + Digits.confidence(estimate.eta()) + " confidence");
        }

        out.println("guarantee  " + Labels.of(estimate.guarantee())
                + (estimate.stopped() ? "; stopped before it reached epsilon" : ""));
        if (estimate.guarantee() == Guarantee.EMPIRICAL) {
            out.println("proof      " + proof(estimate.proofSeconds()));
        }
        out.println("method     " + Labels.of(estimate.method()) + work(estimate) + ", seed " + estimate.seed() + ", "
                + Digits.significant(estimate.seconds(), 2) + " s");
    }

    private static String proof(OptionalDouble seconds) {
        if (seconds.isEmpty()) {
            return "needs another sparsifier, such as lewis";
        }
        double hours = seconds.getAsDouble() / 3600;
        String time =
                hours >= 1 ? Digits.significant(hours, 1) + " h" : Digits.significant(seconds.getAsDouble(), 1) + " s";
        return "--schedule proven would take roughly " + time + " on one core";
    }

    private static String work(Estimate estimate) {
        return estimate.rows() == 0
                ? ""
                : switch (estimate.method()) {
                    case REDUCTION ->
                        " (" + estimate.sparsifier().orElseThrow() + ", " + estimate.runs()
                                + (estimate.runs() == 1 ? " run of " : " runs of ") + estimate.rows() + " rows"
                                + (estimate.walks() > 0 ? ", " + estimate.walks() + " walks)" : ")");
                    case ENUMERATION -> " (" + estimate.rows() + " outcomes)";
                    case DETERMINISTIC -> " (" + estimate.rows() + " buckets)";
                    case ZONOTOPE -> " (" + estimate.rows() + " cells)";
                    case MONTE_CARLO, COUPLING, RECURSIVE_COUPLING -> " (" + estimate.rows() + " samples)";
                    case AUTO -> "";
                };
    }

    public static void explanation(PrintWriter out, Estimate estimate, List<MarginalDistance> marginals) {
        out.println("\nWhy this method: " + Terminal.message(estimate.reason()));
        if (marginals.isEmpty()) {
            return;
        }
        out.println("\nExact distance of each variable's marginal, largest first:");
        firstRows(
                out,
                marginals.size(),
                marginals.stream()
                        .map(marginal -> List.of("", marginal.variable(), Digits.significant(marginal.distance(), 6))));
    }

    /** Prints the top of a long table, and says how much is left out. */
    public static void firstRows(PrintWriter out, int count, Stream<List<String>> rows) {
        table(out, rows.limit(ROWS_SHOWN).toList());
        if (count > ROWS_SHOWN) {
            out.println("  and " + (count - ROWS_SHOWN) + " more; --json lists all");
        }
    }

    public static String firstFew(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }

    /** Aligns columns. A row's last cell may run on, so it does not widen its column. */
    public static void table(PrintWriter out, List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size() - 1; c++) {
                widths[c] = Math.max(widths[c], row.get(c).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < row.size(); c++) {
                line.append(row.get(c))
                        .append(" ".repeat(Math.max(0, widths[c] - row.get(c).length()) + 2));
            }
            out.println(Terminal.plain(line.toString().stripTrailing()));
        }
    }
}
