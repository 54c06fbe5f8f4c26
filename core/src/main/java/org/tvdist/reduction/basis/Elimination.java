package org.tvdist.reduction.basis;

import java.util.ArrayList;
import java.util.List;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/**
 * Gaussian elimination with threshold pivoting, in working precision. The pivot is the largest entry of a column that is
 * nearly the largest. A column is brought up to date only when it looks the largest, which spares the search of the whole
 * matrix that complete pivoting makes at every step.
 *
 * @param <V> a vector in working precision
 */
final class Elimination<V> {
    /** Pivots within this many bits of the rounding error are noise. */
    private static final int NOISE_BITS = 6;

    /** A column may give the pivot if it has this share of the largest size that another was last seen with. */
    private static final double THRESHOLD = 0.25;

    private final Precision<V> precision;
    private final List<V> columns;
    private final int rows;
    private final double noise;
    private final List<V> directions = new ArrayList<>();
    private final List<V> coefficients = new ArrayList<>();
    private final int[] pivotRows;

    /** For each column, its largest entry when it was last searched, or 0 once it is closed. */
    private final double[] sizes;

    /** For each column, the directions that have been taken out of it. */
    private final int[] applied;

    private double dropped;
    private long updates;
    private long searches;

    /** It destroys the columns. */
    Elimination(Precision<V> precision, List<V> columns, int rows) {
        this.precision = precision;
        this.columns = columns;
        this.rows = rows;
        int most = Math.min(rows, columns.size());
        noise = Math.scalb(1.0, precision.shift() - precision.bits() + NOISE_BITS);
        columns.forEach(column -> coefficients.add(precision.zeros(most)));
        pivotRows = new int[most];
        sizes = new double[columns.size()];
        applied = new int[columns.size()];
    }

    Factorisation<V> factorise() {
        for (int c = 0; c < sizes.length; c++) {
            search(c);
        }
        for (int c = Doubles.argMax(sizes); sizes[c] > 0; c = Doubles.argMax(sizes)) {
            Stop.check();
            int row = update(c);
            if (sizes[c] > 0 && sizes[c] >= THRESHOLD * sizes[Doubles.argMax(sizes)]) {
                pivot(c, row);
            }
        }
        if (directions.isEmpty()) {
            // A very poor sample can shrink every feature to noise. One direction stays, with coefficients of 0.
            V first = precision.zeros(rows);
            precision.copy(precision.of(new double[] {1}), 0, first, 0);
            directions.add(first);
        }
        Counter.add(precision.multiplyAddWork(), (double) (updates + directions.size()) * rows);
        Counter.addCall(0, 0, 10.0 * updates + (double) searches * (rows + 2 * sizes.length));
        return new Factorisation<>(precision, directions, rows, coefficients, rows * dropped);
    }

    /** Returns the row of a column's largest entry, and records its size. A column that is only noise is closed. */
    private int search(int c) {
        searches++;
        int row = precision.largest(columns.get(c));
        sizes[c] = Math.abs(precision.get(columns.get(c), row));
        // Once every row has been a pivot's, only rounding can be left.
        if (sizes[c] <= noise || applied[c] == rows) {
            dropped = Math.max(dropped, sizes[c]);
            sizes[c] = 0;
        }
        return row;
    }

    /** Returns the row of a column's largest entry, after taking the directions so far out of it. */
    private int update(int c) {
        V column = columns.get(c);
        // A column that has become noise would gather rounding from every later pivot, and in time become a direction.
        boolean mayBeNoise = true;
        while (applied[c] < directions.size()) {
            int j = applied[c];
            double entry = Math.abs(precision.get(column, pivotRows[j]));
            if (entry <= noise && mayBeNoise) {
                int row = search(c);
                if (sizes[c] == 0) {
                    return row;
                }
            }
            mayBeNoise = entry > noise;
            int taken = precision.eliminate(column, directions, pivotRows, j, coefficients.get(c), noise);
            updates += taken;
            applied[c] += taken;
        }
        return search(c);
    }

    private void pivot(int c, int row) {
        pivotRows[directions.size()] = row;
        precision.copy(columns.get(c), row, coefficients.get(c), directions.size());
        directions.add(precision.divide(columns.get(c), row));
        sizes[c] = 0;
    }
}
