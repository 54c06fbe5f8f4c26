package org.tvdist.reports.analysis;

import java.util.Map;
import java.util.Optional;
import org.tvdist.Schedule;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.study.StudyAxis;

/** The worst-case bounds of the paper and of our own proof at a trial's settings, with every constant 1. */
public final class Bounds {
    /** The exponent of matrix multiplication, as the paper bounds it. */
    private static final double OMEGA = 2.4;

    /** A size's highest exponent in the bounds on work, up to logarithms. docs/theory.md has both. */
    public record Exponents(int paper, int ours) {}

    private static final Map<Column, Exponents> OF_MIXTURES = Map.of(
            Column.N,
            new Exponents(3, 2),
            Column.K,
            new Exponents(2, 3),
            Column.Q,
            new Exponents(1, 1),
            Column.EPSILON,
            new Exponents(2, 2));

    private static final Map<Column, Exponents> OF_CIRCUITS =
            Map.of(Column.N, new Exponents(5, 2), Column.K, new Exponents(3, 4), Column.EPSILON, new Exponents(4, 2));

    private Bounds() {}

    /** Returns the exponents of the size on the axis, if both theorems cover it. */
    public static Optional<Exponents> along(StudyAxis axis) {
        return axis.isNumeric() && axis.hasTimeBound()
                ? Optional.ofNullable((axis.isOfCircuits() ? OF_CIRCUITS : OF_MIXTURES).get(axis.column()))
                : Optional.empty();
    }

    /** Returns our bound on the rows of a step. */
    static double ourRows(Row row) {
        return row.number(Column.N) * row.number(Column.K);
    }

    /** Returns the paper's m. */
    static double rows(Row row) {
        return Schedule.paperRows(
                row.whole(Column.N), row.whole(Column.K), row.number(Column.EPSILON), row.number(Column.ETA));
    }

    /** Returns the bound on time for mixtures. The proof of Theorem 3.1 charges each step for its mq candidates. */
    private static double mixtureTime(Row row) {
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
