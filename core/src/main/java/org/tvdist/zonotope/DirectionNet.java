package org.tvdist.zonotope;

import java.util.Arrays;
import org.tvdist.job.Memory;

/**
 * Compresses rows on a net of directions: a grid on each face of the cube. Opposite rows are alike to every query, so
 * each axis has one face. Summing the rows of a cell can only lower Σ|a·y|, for every y. Writing each row as a
 * non-negative sum of its cell's corners can only raise it.
 */
final class DirectionNet {
    static final String ADVICE = "its net grows exponentially with the components; use Method.REDUCTION";

    private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

    private final int rank;
    private final int side;
    private final long[] strides;
    private final double[] fractions;
    private final int[] order;

    /** An open hash table from a cell to its place plus 1. This is the hot loop, and boxed keys would take most of it. */
    private int[] table = new int[64];

    private long[] keys = new long[16];
    private double[] values;
    private int count;
    private final boolean spreads;

    /** The side is the number of cells along each edge of a face. */
    DirectionNet(int rank, int side, boolean spreads) {
        this.rank = rank;
        this.side = side;
        this.spreads = spreads;
        strides = new long[rank];
        for (int i = 0; i < rank; i++) {
            strides[i] = i == 0 ? rank : strides[i - 1] * (side + 1);
        }
        fractions = new double[rank];
        order = new int[rank];
        values = new double[keys.length * width()];
    }

    /** Returns the number of corners, of which the rows may touch only a few. */
    static double corners(int rank, int side) {
        return rank * Math.pow(side + 1, rank - 1);
    }

    /** Returns the memory for this many rows, and for the step before. */
    static double bytes(double rows, int rank) {
        return rows * (32.0 * rank + 48);
    }

    private int width() {
        return spreads ? 1 : rank;
    }

    void add(double[] row) {
        int axis = 0;
        for (int i = 1; i < rank; i++) {
            axis = Math.abs(row[i]) > Math.abs(row[axis]) ? i : axis;
        }
        if (Math.abs(row[axis]) < Double.MIN_NORMAL) {
            return;
        }
        long key = axis;
        int others = 0;
        for (int i = 0; i < rank; i++) {
            if (i != axis) {
                double position = (row[i] / row[axis] + 1) * (side / 2.0);
                int cell = Math.min(side - 1, (int) position);
                key += cell * strides[i];
                fractions[i] = position - cell;
                order[others++] = i;
            }
        }
        if (spreads) {
            spread(key, Math.abs(row[axis]));
        } else {
            int at = place(key) * rank;
            double sign = Math.signum(row[axis]);
            for (int i = 0; i < rank; i++) {
                values[at + i] += sign * row[i];
            }
        }
    }

    /** Kuhn's simplex: from the lowest corner, step along the coordinates in falling order of their fractions. */
    private void spread(long lowest, double length) {
        for (int i = 1; i < rank - 1; i++) {
            int moving = order[i];
            int j = i;
            for (; j > 0 && fractions[order[j - 1]] < fractions[moving]; j--) {
                order[j] = order[j - 1];
            }
            order[j] = moving;
        }
        long corner = lowest;
        double above = 1;
        for (int i = 0; i < rank - 1; i++) {
            addAt(corner, length * (above - fractions[order[i]]));
            above = fractions[order[i]];
            corner += strides[order[i]];
        }
        addAt(corner, length * above);
    }

    private void addAt(long corner, double length) {
        if (length > 0) {
            int at = place(corner);
            values[at] += length;
        }
    }

    private int place(long key) {
        int slot = slot(key);
        if (table[slot] == 0) {
            if (count == keys.length) {
                grow();
                slot = slot(key);
            }
            keys[count] = key;
            table[slot] = ++count;
        }
        return table[slot] - 1;
    }

    private int slot(long key) {
        int slot = (int) ((key * SCRAMBLE) >>> Long.numberOfLeadingZeros(table.length - 1));
        while (table[slot] != 0 && keys[table[slot] - 1] != key) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        Memory.require(2 * bytes(count, rank), "zonotope has over " + Memory.count(count) + " cells", ADVICE);
        keys = Arrays.copyOf(keys, 2 * count);
        values = Arrays.copyOf(values, keys.length * width());
        table = new int[4 * keys.length];
        for (int i = 0; i < count; i++) {
            table[slot(keys[i])] = i + 1;
        }
    }

    /** Returns the compressed rows, one after another. */
    double[] rows() {
        if (!spreads) {
            return Arrays.copyOf(values, count * rank);
        }
        double[] rows = new double[count * rank];
        for (int row = 0, at = 0; row < count; row++) {
            long axis = keys[row] % rank;
            long rest = keys[row] / rank;
            for (int i = 0; i < rank; i++, rest /= side + 1) {
                rows[at++] = values[row] * (i == axis ? 1 : (2.0 * (rest % (side + 1)) - side) / side);
            }
        }
        return rows;
    }
}
