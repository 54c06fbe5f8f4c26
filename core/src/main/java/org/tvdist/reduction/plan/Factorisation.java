package org.tvdist.reduction.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tvdist.job.Interrupts;
import org.tvdist.numeric.Precision;
import org.tvdist.work.Counter;

/**
 * Gaussian elimination with complete pivoting, in working precision: columns = lower × coefficients. All cancellation
 * happens here. The lower factor has entries of at most 1 and is well conditioned, so doubles can hold it.
 *
 * @param <V> a vector in working precision
 * @param lower the rows × rank factor, column-major
 * @param coefficients for each column, its coordinates in the lower factor
 * @param error the most that rounding and dropped directions change a feature, in ℓ1
 */
record Factorisation<V>(double[] lower, int rank, List<V> coefficients, double error) {
    /** Pivots within this many bits of the rounding error are noise. */
    private static final int NOISE_BITS = 6;

    /** Returns the length of each column's coefficients, of which those past the rank are 0. */
    int length() {
        return Math.min(lower.length / rank, coefficients.size());
    }

    /**
     * Returns the factorisation of the columns, which it destroys. The error is scaled by 2^shift, like all that leaves
     * the precision.
     */
    static <V> Factorisation<V> of(Precision<V> precision, List<V> columns, int rows) {
        int most = Math.min(rows, columns.size());
        double unit = Math.scalb(1.0, precision.shift() - precision.bits());
        List<V> coefficients = new ArrayList<>();
        columns.forEach(column -> coefficients.add(precision.zeros(most)));
        boolean[] done = new boolean[columns.size()];
        double[] lower = new double[rows * most];
        double dropped = 0;
        long updates = 0;
        int rank = 0;
        for (; rank < most; rank++) {
            Interrupts.check();
            int pivotColumn = -1;
            int pivotRow = -1;
            double largest = -1;
            for (int c = 0; c < columns.size(); c++) {
                int row = done[c] ? 0 : precision.largest(columns.get(c));
                double size = done[c] ? -1 : Math.abs(precision.get(columns.get(c), row));
                if (!done[c] && size <= Math.scalb(unit, NOISE_BITS)) {
                    // Left open, it would gather rounding from every later pivot, and in time become a direction.
                    done[c] = true;
                    dropped = Math.max(dropped, size);
                } else if (size > largest) {
                    largest = size;
                    pivotColumn = c;
                    pivotRow = row;
                }
            }
            if (pivotColumn < 0) {
                break;
            }
            V direction = precision.divide(columns.get(pivotColumn), pivotRow);
            for (int c = 0; c < columns.size(); c++) {
                if (!done[c]) {
                    updates++;
                    precision.copy(columns.get(c), pivotRow, coefficients.get(c), rank);
                    precision.subtractMultiple(columns.get(c), direction, coefficients.get(c), rank);
                }
            }
            done[pivotColumn] = true;
            for (int row = 0; row < rows; row++) {
                lower[rank * rows + row] = Math.scalb(precision.get(direction, row), -precision.shift());
            }
        }
        Counter.add(precision.multiplyAddWork(), (double) (updates + rank) * rows);
        // Every column that is updated has been searched for a pivot.
        Counter.addCall(0, 0, (double) updates * (rows + 20));
        double error = rows * dropped + 4 * (rank + 2) * precision.featureError(rows);
        return new Factorisation<>(Arrays.copyOf(lower, rank * rows), rank, coefficients, error);
    }
}
