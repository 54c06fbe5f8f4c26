package org.tvdist.spi;

import java.util.Arrays;

/** The rows that a sparsifier keeps, each with the factor that it is multiplied by. Reused from step to step. */
public final class Selection {
    private int[] indices = new int[0];
    private double[] weights = new double[0];
    private int size;

    /** Creates an empty selection. */
    public Selection() {}

    /** Keeps a row. */
    public void keep(int index, double weight) {
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, Math.max(1, 2 * size));
            weights = Arrays.copyOf(weights, indices.length);
        }
        indices[size] = index;
        weights[size++] = weight;
    }

    /** Forgets every row. */
    public void clear() {
        size = 0;
    }

    /** Returns the number of rows kept. */
    public int size() {
        return size;
    }

    /** Returns the index of the i-th row kept. */
    public int index(int i) {
        return indices[i];
    }

    /** Returns the weight of the i-th row kept. */
    public double weight(int i) {
        return weights[i];
    }
}
