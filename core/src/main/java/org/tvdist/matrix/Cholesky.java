package org.tvdist.matrix;

import org.tvdist.job.Interrupts;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;

/**
 * A pivoted Cholesky factorisation M = RᵀR, with T such that TᵀMT = I. Directions whose pivot is below
 * {@link #TOLERANCE} times the largest get zero columns.
 *
 * @param transform T, column-major
 * @param inverse R, row-major
 * @param rank the directions kept
 */
public record Cholesky(double[] transform, double[][] inverse, int rank) {
    /** A Gram matrix carries rounding of about 1e-16 times a modest factor, so smaller pivots mean nothing. */
    public static final double TOLERANCE = 1e-12;

    /** Returns a row vector times T. */
    public double[] whiten(double[] row) {
        double[] white = new double[row.length];
        for (int column = 0; column < rank; column++) {
            white[column] = Doubles.dot(row, transform, column * row.length);
        }
        return white;
    }

    /** Returns Σ (λ − ln λ − 1) over the eigenvalues of M. It is 0 for the identity, and grows as any one leaves 1. */
    public double divergence() {
        if (rank < inverse.length) {
            return Double.POSITIVE_INFINITY;
        }
        Counter.addCall(0, 0, 2.0 * rank * rank);
        double sum = 0;
        for (double[] row : inverse) {
            // The pivot is the largest entry of its row.
            sum += Doubles.dot(row, row) - 2 * Math.log(Math.abs(row[Doubles.argMax(row)])) - 1;
        }
        return sum;
    }

    /** Returns x with Mx = b, within the directions kept. */
    public double[] solve(double[] b) {
        double[] white = whiten(b);
        Counter.addCall(0, 0, 2.0 * rank * b.length);
        double[] x = new double[b.length];
        for (int column = 0; column < rank; column++) {
            for (int i = 0; i < x.length; i++) {
                x[i] += transform[column * x.length + i] * white[column];
            }
        }
        return x;
    }

    /** Returns the factorisation of a symmetric matrix. A ridge is added relative to the largest diagonal entry. */
    static Cholesky of(double[][] gram, double ridge) {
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
        double[][] factor = new double[size][size];
        double[][] columns = new double[size][size];
        double[] transform = new double[size * size];
        double[] multiples = new double[size];
        int rank = 0;
        for (; rank < size; rank++) {
            Interrupts.check();
            int pivot = Doubles.argMax(remaining);
            if (!(remaining[pivot] > TOLERANCE * largest)) {
                break;
            }
            double[] row = factor[rank];
            double[] column = columns[rank];
            System.arraycopy(gram[pivot], 0, row, 0, size);
            row[pivot] += ridge * largest;
            column[pivot] = 1;
            for (int earlier = 0; earlier < rank; earlier++) {
                multiples[earlier] = -factor[earlier][pivot];
            }
            Doubles.addMultiples(row, factor, multiples, rank);
            Doubles.addMultiples(column, columns, multiples, rank);
            double scale = 1 / Math.sqrt(remaining[pivot]);
            for (int i = 0; i < size; i++) {
                row[i] *= scale;
                column[i] *= scale;
                remaining[i] -= row[i] * row[i];
            }
            remaining[pivot] = 0;
            System.arraycopy(column, 0, transform, rank * size, size);
        }
        return new Cholesky(transform, factor, rank);
    }
}
