package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/** Matrix products on the kernels. */
public final class Matrices {
    private static final Kernels KERNELS = Kernels.best();

    /** The Frobenius norm of the 32nd power is within rank^(1/64) of the largest eigenvalue. */
    private static final int SQUARINGS = 5;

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

    /** Returns an upper bound on the largest eigenvalue of a symmetric matrix A: ‖A^p‖_F^(1/p). It overwrites A. */
    public static double largestEigenvalue(double[] matrix, int size) {
        double[] power = matrix;
        double log = 0;
        Counter.add(Operation.SCALAR_STEP, 2.0 * SQUARINGS * matrix.length);
        for (int squaring = 0; ; squaring++) {
            double norm = Math.sqrt(Doubles.dot(power, power));
            log += Math.log(norm) / (1 << squaring);
            if (squaring == SQUARINGS || norm == 0) {
                return Math.exp(log);
            }
            for (int i = 0; i < power.length; i++) {
                power[i] /= norm;
            }
            power = eachTimes(power, 1, size, power);
        }
    }
}
