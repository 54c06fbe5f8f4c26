package org.tvdist.sparsifiers;

import java.util.Arrays;
import java.util.Optional;
import org.tvdist.matrix.Cholesky;
import org.tvdist.spi.Rows;
import org.tvdist.work.Counter;

/** The matrix work of the Lewis iteration, in one library. An instance holds one matrix A and serves one thread. */
interface LinearAlgebra {
    /** Copies the rows into the library's own matrix. */
    void load(Rows rows);

    /** Writes each row's Euclidean norm. */
    void norms(double[] out);

    /**
     * Replaces A by A·T, where TᵀAᵀU⁻¹AT = I. Rows of weight 0 are left out of the sum.
     *
     * @param drop whether to drop directions too faint to resolve; otherwise they are amplified as far as is safe
     * @return whether any direction was that faint
     */
    boolean whiten(double[] weights, boolean drop);

    /** Counts a library's {@link #whiten} and {@link #norms} as the arithmetic that they need, however fast it is. */
    static void countIteration(int rows, int columns) {
        double entries = (double) rows * columns;
        Counter.addCall(
                1.5 * entries * columns, 4 * entries + Math.pow(columns, 3), 8.0 * rows + 10.0 * columns * columns);
    }

    /** Returns the factor that a row of this weight has in U^(−1/2)·A. */
    static double rowFactor(double weight) {
        return weight > 0 ? 1 / Math.sqrt(weight) : 0;
    }

    /** An entry of a library's matrix. */
    @FunctionalInterface
    interface Entry {
        double at(int row, int column);
    }

    /**
     * Returns T = L⁻ᵀ for the Cholesky factor of a Gram matrix. It is empty if a direction may be faint, and then only the
     * library's far slower spectral routine will do. The squares of L sum to over the largest eigenvalue, and those of T to
     * over 1 / the least.
     */
    static Optional<double[][]> whitening(Entry lower, int size) {
        double[][] transform = new double[size][size];
        double[] row = new double[size];
        double ofFactor = 0;
        double ofInverse = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                row[j] = lower.at(i, j);
                ofFactor += row[j] * row[j];
            }
            for (int j = 0; j <= i; j++) {
                double rest = i == j ? 1 : 0;
                for (int m = j; m < i; m++) {
                    rest -= row[m] * transform[j][m];
                }
                transform[j][i] = rest / row[i];
                ofInverse += transform[j][i] * transform[j][i];
            }
        }
        return ofFactor * ofInverse * Cholesky.TOLERANCE < 1 ? Optional.of(transform) : Optional.empty();
    }

    /** Replaces each eigenvalue by its eigenvector's factor in T, and returns whether any was faint. */
    static boolean toFactors(double[] eigenvalues, boolean drop) {
        double leastResolved =
                Cholesky.TOLERANCE * Arrays.stream(eigenvalues).max().orElse(0);
        boolean faint = false;
        for (int i = 0; i < eigenvalues.length; i++) {
            boolean resolved = eigenvalues[i] > leastResolved;
            faint |= !resolved;
            eigenvalues[i] = rowFactor(resolved ? eigenvalues[i] : drop ? 0 : leastResolved);
        }
        return faint;
    }
}
