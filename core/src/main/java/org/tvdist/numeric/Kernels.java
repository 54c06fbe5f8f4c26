package org.tvdist.numeric;

import java.util.List;

/**
 * The hot loops. A panel holds {@link #PANEL} rows column by column, so that a vector spans rows at any width, and a
 * matrix operand is column-major.
 */
public interface Kernels {
    int PANEL = 16;

    /** An exponent below any that a number can have, and safe to add to another. */
    long OF_ZERO = Long.MIN_VALUE / 8;

    /** Returns the kernels that {@link Simd} has chosen. */
    static Kernels best() {
        return Simd.kernels();
    }

    static Kernels scalar() {
        return new ScalarKernels();
    }

    /** Returns the doubles in one vector. */
    int lanes();

    /** Sets the panel at c to the panel at a, of {@code inner} columns, times the inner × columns matrix b. */
    void multiply(double[] a, int aAt, int inner, double[] b, int bAt, int columns, double[] c, int cAt);

    /** Writes the Euclidean norm of each row of a panel. */
    void norms(double[] a, int aAt, int columns, double[] out, int outAt);

    /** Writes the ℓ1 norm of each row of a panel times the matrix b, whose columns are a multiple of four. */
    void absoluteRowSums(double[] a, int aAt, int inner, double[] b, int bAt, int columns, double[] out);

    /**
     * Adds Σ |row·y| over the panels between {@code from} and {@code to}, for four vectors y whose entries alternate in b. Each sum is
     * spread over {@link #lanes} entries of {@code out}.
     */
    void addAbsoluteColumnSums(double[] a, int from, int to, int inner, double[] b, int bAt, double[] out, int outAt);

    /** Multiplies each row of a panel by its factor. Column j of the result starts at outAt + j · stride. */
    void scaleRows(
            double[] a, int aAt, int columns, double[] factors, int factorsAt, double[] out, int outAt, int stride);

    /**
     * Adds columns i and i + 1, for an even i, times each of columns 0 to i + 1, or up to two more. One spare column ends the
     * array.
     */
    void addDots(double[] a, int stride, int length, int i, double[] first, double[] second);

    /** Adds one row from each of the tables in [from, to). Rows are as long as out, a multiple of the lanes. */
    void addRows(double[] tables, int[] starts, int[] rows, int from, int to, double[] out);

    /** Sets out to the weighted sum of the chosen rows. Like every row here, its length is a multiple of eight. */
    void combine(double[][] rows, int[] chosen, double[] weights, double[] out);

    /** Sets out, which may be a or b, to their product entry by entry. The length is a multiple of eight. */
    void multiplyEach(double[] a, double[] b, double[] out);

    /**
     * Moves powers of two from each value, which is not negative, to its exponent, and leaves it between 1 and 2. A value
     * below the normal doubles becomes 0, with the exponent {@link #OF_ZERO}. The length is a multiple of eight.
     */
    void normalise(double[] values, long[] exponents);

    /** Like {@link #combine}, for entries that stand for value × 2^exponent. Those 2^1023 below the largest count as 0. */
    void combineScaled(
            double[][] rows, long[][] exponents, int[] chosen, double[] weights, double[] out, long[] outExponents);

    /**
     * Subtracts sources j to j + 3, each times its factor, from the target's first {@code length} entries. It rounds as
     * four plain loops would.
     */
    void subtractFour(double[] target, int length, List<double[]> sources, double[] factors, int j);

    /** Subtracts factor × x from y in double-double arithmetic. */
    void subtractMultiple(double[] yHigh, double[] yLow, double[] xHigh, double[] xLow, double high, double low);

    /** Does nothing but independent fused multiply-adds, on five panel columns of scratch; returns twice their number. */
    double burn(int rounds, double[] sink);
}
