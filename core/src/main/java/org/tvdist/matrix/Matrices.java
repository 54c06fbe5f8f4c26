package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import org.tvdist.numeric.Kernels;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/** Matrix products on the kernels. */
public final class Matrices {
    private static final Kernels KERNELS = Kernels.best();

    private Matrices() {}

    /** Returns each of {@code count} matrices that lie side by side, times b. All are column-major. */
    public static double[] eachTimes(double[] matrices, int count, int rows, double[] b) {
        int inner = matrices.length / count / rows;
        double[] products = new double[count * rows * (b.length / inner)];
        eachTimes(matrices, count, rows, b, products, new double[PANEL * (inner + b.length / inner)]);
        return products;
    }

    /** The same, into {@code out}. The scratch holds a panel of a matrix and one of its product. */
    public static void eachTimes(double[] matrices, int count, int rows, double[] b, double[] out, double[] scratch) {
        int inner = matrices.length / count / rows;
        int columns = b.length / inner;
        double panels = count * Math.ceil((double) rows / PANEL);
        // Each column of a panel is copied in and out.
        Counter.addCall(panels * PANEL * inner * columns, 0, 4 * panels * (inner + columns));
        for (int m = 0; m < count; m++) {
            for (int first = 0; first < rows; first += PANEL) {
                Stop.check();
                int used = Math.min(PANEL, rows - first);
                for (int k = 0; k < inner; k++) {
                    System.arraycopy(matrices, (m * inner + k) * rows + first, scratch, k * PANEL, used);
                }
                KERNELS.multiply(scratch, 0, inner, b, 0, columns, scratch, inner * PANEL);
                for (int j = 0; j < columns; j++) {
                    System.arraycopy(scratch, (inner + j) * PANEL, out, (m * columns + j) * rows + first, used);
                }
            }
        }
    }
}
