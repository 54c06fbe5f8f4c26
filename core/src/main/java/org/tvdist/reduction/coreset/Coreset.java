package org.tvdist.reduction.coreset;

import org.tvdist.matrix.Block;
import org.tvdist.numeric.Kernels;

/**
 * A few weighted rows that stand for all the rows of one node. {@link CalibrationTotals} bias them, so calibrated rows
 * are never summed for a result: they only steer the plan and the walks.
 *
 * @param scores each row's Lewis weight, up to scale
 * @param totals what the rows are calibrated to
 */
public record Coreset(Block rows, double[] scores, CalibrationTotals totals) {
    private static final double[] NONE = new double[0];

    /** The objects around a coreset's numbers, and their scratch. */
    private static final int OVERHEAD_BYTES = 600;

    /** Returns the coreset of rows that are complete and in Lewis position. */
    public static Coreset ofAll(Block rows) {
        double[] norms = new double[rows.count()];
        rows.norms(norms);
        return new Coreset(rows, norms, CalibrationTotals.ofAll(rows));
    }

    /** Returns the coreset of rows that will not be calibrated, and so need neither scores nor sums. */
    public static Coreset uncalibrated(Block rows) {
        return new Coreset(rows, NONE, new CalibrationTotals(NONE, NONE, NONE));
    }

    public int rank() {
        return rows.columns();
    }

    /** Returns the memory of a coreset of this size, at most. */
    public static double bytes(double rows, int rank) {
        return 8 * (rows + 2 * Kernels.PANEL) * (rank + 2) + OVERHEAD_BYTES;
    }

    public double bytes() {
        return bytes(rows.count(), rank()) - 16.0 * (rows.count() - scores.length);
    }
}
