package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import java.util.Arrays;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/** Computes ‖Ay‖₁ for many queries y. It only reads A, so threads may share that; its workspace serves one thread. */
public final class QuerySums {
    private static final Kernels KERNELS = Kernels.best();

    /** So many entries of A stay in the first-level cache while every query passes over them. */
    private static final int CHUNK = 2048;

    private double[] lanes = new double[0];
    private double[] woven = new double[0];

    /** Writes Σ |a·y| over the rows a for each query y. The queries lie one after another, and are a multiple of four. */
    public void of(Block rows, double[] queries, int count, double[] out) {
        int width = KERNELS.lanes();
        if (lanes.length < count * width) {
            lanes = new double[count * width];
        }
        Arrays.fill(lanes, 0, count * width, 0);
        int columns = rows.columns();
        weave(queries, count, columns);
        // The absolute value and the sum of each product cost as much as three more columns.
        Counter.addCall(rows.entries() / columns * (columns + 3) * count, 0, (columns + 8.0) * count);
        int size = rows.slabs() * columns * PANEL;
        int chunk = Math.max(1, CHUNK / (columns * PANEL)) * columns * PANEL;
        for (int from = 0; from < size; from += chunk) {
            Stop.check();
            int to = Math.min(size, from + chunk);
            for (int query = 0; query < count; query += 4) {
                KERNELS.addAbsoluteColumnSums(
                        rows.data(), from, to, columns, woven, query * columns, lanes, query * width);
            }
        }
        for (int query = 0, at = 0; query < count; query++) {
            double sum = 0;
            for (int lane = 0; lane < width; lane++) {
                sum += lanes[at++];
            }
            out[query] = sum;
        }
    }

    /** Lets the entries of each four queries alternate, so that the kernel needs one index for them and not four. */
    private void weave(double[] queries, int count, int columns) {
        if (woven.length < count * columns) {
            woven = new double[count * columns];
        }
        for (int query = 0, from = 0; query < count; query++) {
            for (int k = 0, to = (query & -4) * columns + (query & 3); k < columns; k++, to += 4) {
                woven[to] = queries[from++];
            }
        }
    }
}
