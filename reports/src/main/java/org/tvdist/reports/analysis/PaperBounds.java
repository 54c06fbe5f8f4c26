package org.tvdist.reports.analysis;

import org.tvdist.Schedule;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;

/** The paper's formulas at a trial's settings, with every constant 1. */
final class PaperBounds {
    /** The exponent of matrix multiplication, as the paper bounds it. */
    private static final double OMEGA = 2.4;

    private PaperBounds() {}

    static double rows(Row row) {
        return Schedule.paperRows(
                row.whole(Column.N), row.whole(Column.K), row.number(Column.EPSILON), row.number(Column.ETA));
    }

    /** Returns the bound on time for mixtures. The proof of Theorem 3.1 charges each step for its mq candidates. */
    static double mixtureTime(Row row) {
        double k = row.number(Column.K);
        return row.number(Column.N) * (rows(row) * row.number(Column.Q) * k + Math.pow(k, OMEGA));
    }

    /** Returns the same, but for Algorithm 1 itself the sum over its steps, of which the first have fewer than m parents. */
    static double mixtureWork(Row row) {
        if (!row.is(Schedule.PAPER)) {
            return mixtureTime(row);
        }
        double n = row.number(Column.N);
        double k = row.number(Column.K);
        double q = row.number(Column.Q);
        double m = rows(row);
        double growing = Math.min(n, Math.ceil(Math.log(m) / Math.log(q)));
        double parents = (Math.pow(q, growing) - 1) / (q - 1) + (n - growing) * m;
        return parents * q * k + n * Math.pow(k, OMEGA);
    }

    /** Returns the time of Theorem 4.1, less the term in the circuits' size, which is the smaller. */
    static double circuitTime(Row row) {
        double width = row.number(Column.K);
        return row.number(Column.N) * (width * Math.pow(row.number(Column.Q) + rows(row), 2) + Math.pow(width, OMEGA));
    }

    /** Returns Lemma 3.1's δ at a given m. */
    static double distortion(Row row) {
        double k = row.number(Column.K);
        return Math.sqrt(k * Math.log(k) * -Math.log(row.number(Column.ETA)) / row.number(Column.ROW_BUDGET));
    }
}
