package org.tvdist.numeric;

import java.util.Arrays;
import java.util.List;

/** The kernels in plain Java, for JVMs started without the Vector API. */
final class ScalarKernels implements Kernels {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void multiply(double[] a, int aAt, int inner, double[] b, int bAt, int columns, double[] c, int cAt) {
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < PANEL; row += 4) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int k = 0; k < inner; k++) {
                    double factor = b[bAt + column * inner + k];
                    int at = aAt + k * PANEL + row;
                    s0 += a[at] * factor;
                    s1 += a[at + 1] * factor;
                    s2 += a[at + 2] * factor;
                    s3 += a[at + 3] * factor;
                }
                int at = cAt + column * PANEL + row;
                c[at] = s0;
                c[at + 1] = s1;
                c[at + 2] = s2;
                c[at + 3] = s3;
            }
        }
    }

    @Override
    public void norms(double[] a, int aAt, int columns, double[] out, int outAt) {
        for (int row = 0; row < PANEL; row++) {
            double sum = 0;
            for (int k = 0; k < columns; k++) {
                double entry = a[aAt + k * PANEL + row];
                sum += entry * entry;
            }
            out[outAt + row] = Math.sqrt(sum);
        }
    }

    @Override
    public void absoluteRowSums(double[] a, int aAt, int inner, double[] b, int bAt, int columns, double[] out) {
        for (int row = 0; row < PANEL; row++) {
            double sum = 0;
            for (int at = bAt; at < bAt + columns * inner; at += 4 * inner) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int k = 0; k < inner; k++) {
                    double entry = a[aAt + k * PANEL + row];
                    s0 += entry * b[at + k];
                    s1 += entry * b[at + inner + k];
                    s2 += entry * b[at + 2 * inner + k];
                    s3 += entry * b[at + 3 * inner + k];
                }
                sum += Math.abs(s0) + Math.abs(s1) + Math.abs(s2) + Math.abs(s3);
            }
            out[row] = sum;
        }
    }

    @Override
    public void addAbsoluteColumnSums(
            double[] a, int from, int to, int inner, double[] b, int bAt, double[] out, int outAt) {
        for (int panel = from; panel < to; panel += inner * PANEL) {
            for (int row = panel; row < panel + PANEL; row++) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int k = 0; k < inner; k++) {
                    double entry = a[row + k * PANEL];
                    s0 += entry * b[bAt + 4 * k];
                    s1 += entry * b[bAt + 4 * k + 1];
                    s2 += entry * b[bAt + 4 * k + 2];
                    s3 += entry * b[bAt + 4 * k + 3];
                }
                out[outAt] += Math.abs(s0);
                out[outAt + 1] += Math.abs(s1);
                out[outAt + 2] += Math.abs(s2);
                out[outAt + 3] += Math.abs(s3);
            }
        }
    }

    @Override
    public void scaleRows(
            double[] a, int aAt, int columns, double[] factors, int factorsAt, double[] out, int outAt, int stride) {
        for (int k = 0; k < columns; k++) {
            for (int row = 0; row < PANEL; row++) {
                out[outAt + k * stride + row] = a[aAt + k * PANEL + row] * factors[factorsAt + row];
            }
        }
    }

    @Override
    public void addDots(double[] a, int stride, int length, int i, double[] first, double[] second) {
        addDots(a, stride, length, i, first);
        addDots(a, stride, length, i + 1, second);
    }

    private static void addDots(double[] a, int stride, int length, int i, double[] out) {
        for (int j = 0; j <= i; j++) {
            double even = 0;
            double odd = 0;
            for (int k = 0; k < length; k += 2) {
                even += a[i * stride + k] * a[j * stride + k];
                odd += a[i * stride + k + 1] * a[j * stride + k + 1];
            }
            out[j] += even + odd;
        }
    }

    @Override
    public void addRows(double[] tables, int[] starts, int[] rows, int from, int to, double[] out) {
        int width = out.length;
        for (int t = from; t < to; t++) {
            int at = starts[t] + rows[t] * width;
            for (int k = 0; k < width; k++) {
                out[k] += tables[at + k];
            }
        }
    }

    @Override
    public void combine(double[][] rows, int[] chosen, double[] weights, double[] out) {
        Arrays.fill(out, 0);
        for (int c = 0; c < chosen.length; c++) {
            Doubles.addMultiple(out, rows[chosen[c]], weights[c]);
        }
    }

    @Override
    public void multiplyEach(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    @Override
    public void normalise(double[] values, long[] exponents) {
        for (int i = 0; i < values.length; i++) {
            int exponent = Math.getExponent(values[i]);
            boolean isZero = exponent < Double.MIN_EXPONENT;
            exponents[i] = isZero ? OF_ZERO : exponents[i] + exponent;
            values[i] = isZero ? 0 : values[i] * powerOfTwo(-exponent);
        }
    }

    private static double powerOfTwo(long exponent) {
        return Double.longBitsToDouble(Math.max(0, exponent + Double.MAX_EXPONENT) << 52);
    }

    @Override
    public void combineScaled(
            double[][] rows, long[][] exponents, int[] chosen, double[] weights, double[] out, long[] outExponents) {
        for (int i = 0; i < out.length; i++) {
            long top = OF_ZERO;
            for (int row : chosen) {
                top = Math.max(top, exponents[row][i]);
            }
            double sum = 0;
            for (int c = 0; c < chosen.length; c++) {
                sum += weights[c] * rows[chosen[c]][i] * powerOfTwo(exponents[chosen[c]][i] - top);
            }
            out[i] = sum;
            outExponents[i] = top;
        }
    }

    @Override
    public void subtractFour(double[] target, int length, List<double[]> sources, double[] factors, int j) {
        subtractFour(target, 0, length, sources, factors, j);
    }

    static void subtractFour(double[] target, int from, int to, List<double[]> sources, double[] factors, int j) {
        double[] a = sources.get(j);
        double[] b = sources.get(j + 1);
        double[] c = sources.get(j + 2);
        double[] d = sources.get(j + 3);
        double w = factors[j];
        double x = factors[j + 1];
        double y = factors[j + 2];
        double z = factors[j + 3];
        for (int i = from; i < to; i++) {
            target[i] = target[i] - w * a[i] - x * b[i] - y * c[i] - z * d[i];
        }
    }

    @Override
    public void subtractMultiple(
            double[] yHigh, double[] yLow, double[] xHigh, double[] xLow, double high, double low) {
        for (int i = 0; i < yHigh.length; i++) {
            DoubleDouble.addProduct(yHigh, yLow, i, xHigh[i], xLow[i], -high, -low);
        }
    }

    @Override
    public double burn(int rounds, double[] sink) {
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < PANEL; i++) {
                sink[i] = HotSpot.HAS_FMA ? Math.fma(sink[i], 0.5, 1) : sink[i] * 0.5 + 1;
            }
        }
        return 2.0 * PANEL * rounds;
    }
}
