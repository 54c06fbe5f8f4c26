package org.tvdist.spi;

import java.util.Arrays;
import org.tvdist.RefusalException;

/** Rows that a caller gave as arrays. They have no siblings. */
final class ArrayRows implements Rows {
    private final double[][] values;

    ArrayRows(double[][] given) {
        if (given.length == 0 || given[0].length == 0) {
            throw new RefusalException("a matrix needs a row and a column");
        }
        values = new double[given.length][];
        for (int row = 0; row < given.length; row++) {
            if (given[row].length < given[0].length) {
                throw new RefusalException("row " + row + " is shorter than row 0");
            }
            values[row] = Arrays.copyOf(given[row], given[0].length);
        }
    }

    @Override
    public int count() {
        return values.length;
    }

    @Override
    public int columns() {
        return values[0].length;
    }

    @Override
    public double get(int row, int column) {
        return values[row][column];
    }

    @Override
    public int siblings() {
        return 1;
    }

    @Override
    public void norms(double[] out) {
        for (int row = 0; row < values.length; row++) {
            double squares = 0;
            for (double entry : values[row]) {
                squares += entry * entry;
            }
            out[row] = Math.sqrt(squares);
        }
    }
}
