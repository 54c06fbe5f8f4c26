package org.tvdist.spi;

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
     * Returns a c such that ‖y‖₂ ≤ c ‖Ay‖₁ for every y, or infinity if none is known. So c times a row's norm bounds its share
     * of every query. The engine finds it with its basis, where it is near 1, which spares a sparsifier its own Lewis iteration.
     */
    default double lewisConstant() {
        return Double.POSITIVE_INFINITY;
    }
}
