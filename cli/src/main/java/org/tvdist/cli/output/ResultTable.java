package org.tvdist.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.Estimate;
import org.tvdist.Labels;
import org.tvdist.formats.text.CsvLine;

/**
 * Results with a row for each, as a table or as CSV.
 *
 * @param heading the title of the column of labels
 * @param estimates null where there is none
 */
record ResultTable(String heading, List<String> labels, List<@Nullable Estimate> estimates) {
    void table(PrintWriter out) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(heading, "distance", "interval", "guarantee", "method"));
        for (int i = 0; i < labels.size(); i++) {
            Estimate estimate = estimates.get(i);
            rows.add(
                    estimate == null
                            ? List.of(labels.get(i), "n/a", "")
                            : List.of(
                                    labels.get(i),
                                    Digits.estimate(estimate),
                                    Digits.interval(estimate),
                                    Labels.of(estimate.guarantee()) + (estimate.stopped() ? ", stopped" : ""),
                                    Labels.of(estimate.method())));
        }
        TextOutput.table(out, rows);
    }

    /** Returns a number for CSV, where one that does not exist is empty. */
    static String csvCell(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    void csv(PrintWriter out) {
        out.print(CsvLine.of(List.of(heading, "estimate", "lower", "upper", "guarantee", "converged", "method")));
        for (int i = 0; i < labels.size(); i++) {
            Estimate estimate = estimates.get(i);
            List<String> row = new ArrayList<>(List.of(CsvLine.text(labels.get(i))));
            if (estimate == null) {
                row.addAll(List.of("", "", "", "", "", ""));
            } else {
                row.addAll(List.of(
                        csvCell(estimate.estimate()),
                        csvCell(estimate.lower().orElse(Double.NaN)),
                        csvCell(estimate.upper().orElse(Double.NaN)),
                        Labels.of(estimate.guarantee()),
                        Boolean.toString(estimate.converged()),
                        Labels.of(estimate.method())));
            }
            out.print(CsvLine.of(row));
        }
    }
}
