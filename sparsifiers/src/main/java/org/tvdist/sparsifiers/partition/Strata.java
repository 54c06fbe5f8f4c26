package org.tvdist.sparsifiers.partition;

import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * The partition into strata of rows that point the same way: the cells of a k-d tree over the unit rows. On a chain that
 * forgets its past, children of unlike parents become alike, and this finds them. It takes O(rows · (columns + log budget)) time.
 */
final class Strata implements Partition.Splitter {
    /** A cell is cut where this many of its rows vary most. Any cut is valid, and a poor one only certifies less. */
    private static final int SAMPLE = 8;

    /** The unit rows, one after another. Floats are enough to sort by. */
    private float[] units = new float[0];

    private double[] masses = new double[0];
    private final int[] starts = new int[SAMPLE];
    private final float[] weights = new float[SAMPLE];
    private int[] above = new int[0];
    private int columns;

    /** Partitions rows that lie one after another. */
    void partition(double[] rows, double[] norms, int count, int width, int budget, Partition out) {
        columns = width;
        masses = norms;
        if (units.length < count * columns) {
            units = new float[count * columns];
        }
        if (above.length < count) {
            above = new int[count];
        }
        Counter.addCall(0, 0, count * (columns + 2.0));
        for (int row = 0, at = 0; row < count; row++) {
            double scale = norms[row] > 0 ? 1 / norms[row] : 0;
            for (int column = 0; column < columns; column++, at++) {
                units[at] = (float) (scale * rows[at]);
            }
        }
        out.reset(norms, count);
        out.add(0, count);
        out.close();
        out.refine(budget, this);
    }

    /** Cuts at the mean of the coordinate that varies most in a sample of the rows, weighted by mass. */
    @Override
    public int split(int[] order, int from, int to) {
        int count = Math.min(SAMPLE, to - from);
        if (count == 2) {
            return from + 1;
        }
        Counter.add(Operation.SCALAR_STEP, 5.0 * (to - from) + (2.0 * count + 3) * columns + 60);
        sample(order, from, to, count);
        int axis = 0;
        float threshold = 0;
        float most = -1;
        for (int column = 0; column < columns; column++) {
            // Gaps from the first row do not cancel as the coordinates would.
            float origin = units[starts[0] + column];
            float mean = 0;
            float squares = 0;
            for (int i = 1; i < count; i++) {
                float gap = units[starts[i] + column] - origin;
                mean += weights[i] * gap;
                squares += weights[i] * gap * gap;
            }
            if (squares - mean * mean > most) {
                most = squares - mean * mean;
                axis = column;
                threshold = origin + mean;
            }
        }
        return cut(order, from, to, axis, threshold);
    }

    /** Spaces the sample evenly, but off any stride of siblings, which would show only one symbol. */
    private void sample(int[] order, int from, int to, int count) {
        int stride = (to - from) / count;
        double total = 0;
        for (int i = 0; i < count; i++) {
            starts[i] = order[from + i * stride + (stride > i ? i : 0)];
            total += masses[starts[i]];
        }
        for (int i = 0; i < count; i++) {
            weights[i] = (float) (masses[starts[i]] / total);
            starts[i] *= columns;
        }
    }

    private int cut(int[] order, int from, int to, int axis, float threshold) {
        int below = from;
        int others = 0;
        for (int place = from; place < to; place++) {
            int row = order[place];
            int isBelow = Float.floatToRawIntBits(units[row * columns + axis] - threshold) >>> 31;
            order[below] = row;
            above[others] = row;
            below += isBelow;
            others += 1 - isBelow;
        }
        System.arraycopy(above, 0, order, below, others);
        return below;
    }
}
