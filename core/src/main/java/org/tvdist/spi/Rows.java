package org.tvdist.spi;

import java.util.Objects;

/** A read-only matrix A of candidate rows, weights included. It is valid only during the call that receives it. */
public interface Rows {
    /** Returns a copy of {@code values[row][column]}, which must have a row and a column. */
    static Rows of(double[][] values) {
        return new ArrayRows(values);
    }

    /** Returns the number of rows. */
    int count();

    /** Returns the number of columns. */
    int columns();

    /** Returns one entry. */
    double get(int row, int column);

    /** Returns how many consecutive rows extend the same prefix; it divides the count. */
    int siblings();

    /** Writes each row's Euclidean norm. In the engine's basis this is close to its ℓ1 Lewis weight, up to scale. */
    void norms(double[] out);

    /**
     * Writes each row's norm to within a random error of about a quarter, and 0 only for a row of zeros. Where rows are
     * wide and siblings many, a sparsifier that reads only this spares the adaptive schedule from forming the
     * rows that it drops.
     */
    default void roughNorms(double[] out) {
        norms(Objects.requireNonNull(out, "out"));
    }

    /**
     * Returns false, and writes nothing.
     *
     * @deprecated No run knows the queries still to come: the walks that follow it take care of them.
     */
    @Deprecated
    boolean reach(double[] out);

    /**
     * Returns false, and writes nothing.
     *
     * @deprecated See {@link #reach}.
     */
    @Deprecated
    boolean signedReach(double[] out);
}
