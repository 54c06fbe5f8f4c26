package org.tvdist.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/**
 * A pivoted Cholesky factorisation M = RᵀR, with T such that TᵀMT = I. Directions whose pivot is below
 * {@link #TOLERANCE} times the largest get zero columns.
 *
 * @param transform T, column-major
 * @param inverse R, row-major
 * @param rank the directions above the tolerance
 * @param pivots the order of the pivots. Column j of T is 0 but in the rows of the first j + 1.
 */
public record Cholesky(double[] transform, double[][] inverse, int rank, int[] pivots) {
    /** A Gram matrix carries rounding of about 1e-16 times a modest factor, so smaller pivots mean nothing. */
    public static final double TOLERANCE = 1e-12;

    /** This many columns of T are treated as having the length of the longest, so that one call subtracts them all. */
    private static final int COLUMNS_TOGETHER = 16;

    /** Returns the factorisation of a symmetric matrix. A ridge is added relative to the largest diagonal entry. */
    static Cholesky of(double[][] gram, double ridge) {
        return of(gram, ridge, false);
    }

    /** Returns the same with T invertible: a direction below the tolerance gets the pivot 1, and so keeps its scale. */
    static Cholesky invertible(double[][] gram) {
        return of(gram, 0, true);
    }

    private static Cholesky of(double[][] gram, double ridge, boolean keepsFaint) {
        int size = gram.length;
        Counter.addCall(0, (double) size * size * size, 10.0 * size * size);
        double[] remaining = new double[size];
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, gram[i][i]);
        }
        for (int i = 0; i < size; i++) {
            remaining[i] = gram[i][i] + ridge * largest;
        }
        // Each pivot is swapped to the back, so order[0..last] holds the indices that are yet to be pivots.
        // R's rows are stored in that order, and T's columns in the order of the pivots.
        // So no loop runs over a triangle's zeros.
        int[] order = IntStream.range(0, size).toArray();
        List<double[]> rows = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        double[] transform = new double[size * size];
        double[] multiples = new double[size];
        int resolved = 0;
        for (int last = size - 1; last >= 0; last--) {
            Stop.check();
            int pivot = Doubles.argMax(remaining);
            if (remaining[pivot] > TOLERANCE * largest) {
                resolved++;
            } else if (keepsFaint) {
                pivot = last;
                remaining[pivot] = 1;
            } else {
                break;
            }
            int rank = rows.size();
            int pivotIndex = order[pivot];
            order[pivot] = order[last];
            order[last] = pivotIndex;
            for (int earlier = 0; earlier < rank; earlier++) {
                double[] row = rows.get(earlier);
                multiples[earlier] = row[pivot];
                row[pivot] = row[last];
                row[last] = multiples[earlier];
            }
            double root = Math.sqrt(remaining[pivot]);
            remaining[pivot] = remaining[last];
            remaining[last] = 0;

            double[] row = new double[size];
            for (int i = 0; i < last; i++) {
                row[i] = gram[pivotIndex][order[i]];
            }
            Doubles.subtractMultiples(row, last, rows, multiples, 0, rank);
            double scale = 1 / root;
            for (int i = 0; i < last; i++) {
                row[i] *= scale;
                remaining[i] -= row[i] * row[i];
            }
            row[last] = root;
            rows.add(row);

            double[] column = nextColumn(columns, multiples, scale);
            columns.add(column);
            for (int i = 0; i <= rank; i++) {
                transform[rank * size + order[size - 1 - i]] = column[i];
            }
        }
        int[] pivots = IntStream.range(0, size).map(i -> order[size - 1 - i]).toArray();
        return new Cholesky(transform, unpermuted(rows, order), resolved, pivots);
    }

    /** Returns the next column of T, in the order of the pivots. */
    private static double[] nextColumn(List<double[]> columns, double[] multiples, double scale) {
        int rank = columns.size();
        double[] column = new double[multiples.length];
        for (int from = 0; from < rank; from += COLUMNS_TOGETHER) {
            int to = Math.min(rank, from + COLUMNS_TOGETHER);
            Doubles.subtractMultiples(column, to, columns, multiples, from, to);
        }
        column[rank] = 1;
        for (int i = 0; i <= rank; i++) {
            column[i] *= scale;
        }
        return column;
    }

    /** Returns R with its columns back in the order of the Gram matrix. */
    private static double[][] unpermuted(List<double[]> rows, int[] order) {
        double[][] factor = new double[order.length][order.length];
        for (int r = 0; r < rows.size(); r++) {
            double[] row = rows.get(r);
            for (int i = 0; i < order.length - r; i++) {
                factor[r][order[i]] = row[i];
            }
        }
        return factor;
    }
}
