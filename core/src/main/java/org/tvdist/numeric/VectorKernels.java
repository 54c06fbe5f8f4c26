package org.tvdist.numeric;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Each is small, because it is slow until the optimising compiler has taken it. */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() <= PANEL / 2
            ? DoubleVector.SPECIES_PREFERRED
            : DoubleVector.SPECIES_512;
    private static final int LANES = SPECIES.length();

    /** A longer loop would be compiled in mid-flight, with its vectors boxed. */
    private static final int BURST = 1024;

    static Kernels create() {
        return new VectorKernels();
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void multiply(double[] a, int aAt, int inner, double[] b, int bAt, int columns, double[] c, int cAt) {
        int column = 0;
        for (; column + 4 <= columns; column += 4) {
            for (int row = 0; row < PANEL; row += 2 * LANES) {
                fourColumns(a, aAt + row, inner, b, bAt + column * inner, c, cAt + column * PANEL + row);
            }
        }
        for (; column < columns; column++) {
            for (int row = 0; row < PANEL; row += 2 * LANES) {
                oneColumn(a, aAt + row, inner, b, bAt + column * inner, c, cAt + column * PANEL + row);
            }
        }
    }

    /** Eight accumulators hide the latency of two FMA units, and with their operands fit AVX2's 16 registers. */
    private static void fourColumns(double[] a, int aAt, int inner, double[] b, int bAt, double[] c, int cAt) {
        DoubleVector upper0 = DoubleVector.zero(SPECIES);
        DoubleVector upper1 = upper0;
        DoubleVector upper2 = upper0;
        DoubleVector upper3 = upper0;
        DoubleVector lower0 = upper0;
        DoubleVector lower1 = upper0;
        DoubleVector lower2 = upper0;
        DoubleVector lower3 = upper0;
        for (int k = 0; k < inner; k++) {
            DoubleVector upper = load(a, aAt + k * PANEL);
            DoubleVector lower = load(a, aAt + k * PANEL + LANES);
            DoubleVector factor = splat(b[bAt + k]);
            upper0 = upper.fma(factor, upper0);
            lower0 = lower.fma(factor, lower0);
            factor = splat(b[bAt + inner + k]);
            upper1 = upper.fma(factor, upper1);
            lower1 = lower.fma(factor, lower1);
            factor = splat(b[bAt + 2 * inner + k]);
            upper2 = upper.fma(factor, upper2);
            lower2 = lower.fma(factor, lower2);
            factor = splat(b[bAt + 3 * inner + k]);
            upper3 = upper.fma(factor, upper3);
            lower3 = lower.fma(factor, lower3);
        }
        upper0.intoArray(c, cAt);
        lower0.intoArray(c, cAt + LANES);
        upper1.intoArray(c, cAt + PANEL);
        lower1.intoArray(c, cAt + PANEL + LANES);
        upper2.intoArray(c, cAt + 2 * PANEL);
        lower2.intoArray(c, cAt + 2 * PANEL + LANES);
        upper3.intoArray(c, cAt + 3 * PANEL);
        lower3.intoArray(c, cAt + 3 * PANEL + LANES);
    }

    private static void oneColumn(double[] a, int aAt, int inner, double[] b, int bAt, double[] c, int cAt) {
        DoubleVector upper = DoubleVector.zero(SPECIES);
        DoubleVector lower = upper;
        for (int k = 0; k < inner; k++) {
            DoubleVector factor = splat(b[bAt + k]);
            upper = load(a, aAt + k * PANEL).fma(factor, upper);
            lower = load(a, aAt + k * PANEL + LANES).fma(factor, lower);
        }
        upper.intoArray(c, cAt);
        lower.intoArray(c, cAt + LANES);
    }

    @Override
    public void norms(double[] a, int aAt, int columns, double[] out, int outAt) {
        for (int row = 0; row < PANEL; row += 2 * LANES) {
            DoubleVector upper = DoubleVector.zero(SPECIES);
            DoubleVector lower = upper;
            for (int k = 0; k < columns; k++) {
                DoubleVector first = load(a, aAt + k * PANEL + row);
                DoubleVector second = load(a, aAt + k * PANEL + row + LANES);
                upper = first.fma(first, upper);
                lower = second.fma(second, lower);
            }
            upper.sqrt().intoArray(out, outAt + row);
            lower.sqrt().intoArray(out, outAt + row + LANES);
        }
    }

    @Override
    public void absoluteRowSums(double[] a, int aAt, int inner, double[] b, int bAt, int columns, double[] out) {
        for (int row = 0; row < PANEL; row += 2 * LANES) {
            DoubleVector.zero(SPECIES).intoArray(out, row);
            DoubleVector.zero(SPECIES).intoArray(out, row + LANES);
            for (int column = 0; column < columns; column += 4) {
                fourQueries(a, aAt + row, inner, b, bAt + column * inner, out, row);
            }
        }
    }

    /** The loop of {@link #fourColumns} again: vectors that crossed a call would be boxed. */
    private static void fourQueries(double[] a, int aAt, int inner, double[] b, int bAt, double[] out, int outAt) {
        DoubleVector upper0 = DoubleVector.zero(SPECIES);
        DoubleVector upper1 = upper0;
        DoubleVector upper2 = upper0;
        DoubleVector upper3 = upper0;
        DoubleVector lower0 = upper0;
        DoubleVector lower1 = upper0;
        DoubleVector lower2 = upper0;
        DoubleVector lower3 = upper0;
        for (int k = 0; k < inner; k++) {
            DoubleVector upper = load(a, aAt + k * PANEL);
            DoubleVector lower = load(a, aAt + k * PANEL + LANES);
            DoubleVector factor = splat(b[bAt + k]);
            upper0 = upper.fma(factor, upper0);
            lower0 = lower.fma(factor, lower0);
            factor = splat(b[bAt + inner + k]);
            upper1 = upper.fma(factor, upper1);
            lower1 = lower.fma(factor, lower1);
            factor = splat(b[bAt + 2 * inner + k]);
            upper2 = upper.fma(factor, upper2);
            lower2 = lower.fma(factor, lower2);
            factor = splat(b[bAt + 3 * inner + k]);
            upper3 = upper.fma(factor, upper3);
            lower3 = lower.fma(factor, lower3);
        }
        upper0.abs()
                .add(upper1.abs())
                .add(upper2.abs().add(upper3.abs()))
                .add(load(out, outAt))
                .intoArray(out, outAt);
        lower0.abs()
                .add(lower1.abs())
                .add(lower2.abs().add(lower3.abs()))
                .add(load(out, outAt + LANES))
                .intoArray(out, outAt + LANES);
    }

    @Override
    public void addAbsoluteColumnSums(
            double[] a, int from, int to, int inner, double[] b, int bAt, double[] out, int outAt) {
        for (int panel = from; panel < to; panel += inner * PANEL) {
            for (int row = 0; row < PANEL; row += 2 * LANES) {
                fourColumnSums(a, panel + row, inner, b, bAt, out, outAt);
            }
        }
    }

    /** The loop of {@link #fourColumns} once more, summed down the rows. */
    private static void fourColumnSums(double[] a, int aAt, int inner, double[] b, int bAt, double[] out, int outAt) {
        DoubleVector upper0 = DoubleVector.zero(SPECIES);
        DoubleVector upper1 = upper0;
        DoubleVector upper2 = upper0;
        DoubleVector upper3 = upper0;
        DoubleVector lower0 = upper0;
        DoubleVector lower1 = upper0;
        DoubleVector lower2 = upper0;
        DoubleVector lower3 = upper0;
        for (int k = 0; k < inner; k++) {
            DoubleVector upper = load(a, aAt + k * PANEL);
            DoubleVector lower = load(a, aAt + k * PANEL + LANES);
            DoubleVector factor = splat(b[bAt + 4 * k]);
            upper0 = upper.fma(factor, upper0);
            lower0 = lower.fma(factor, lower0);
            factor = splat(b[bAt + 4 * k + 1]);
            upper1 = upper.fma(factor, upper1);
            lower1 = lower.fma(factor, lower1);
            factor = splat(b[bAt + 4 * k + 2]);
            upper2 = upper.fma(factor, upper2);
            lower2 = lower.fma(factor, lower2);
            factor = splat(b[bAt + 4 * k + 3]);
            upper3 = upper.fma(factor, upper3);
            lower3 = lower.fma(factor, lower3);
        }
        upper0.abs().add(lower0.abs()).add(load(out, outAt)).intoArray(out, outAt);
        upper1.abs().add(lower1.abs()).add(load(out, outAt + LANES)).intoArray(out, outAt + LANES);
        upper2.abs().add(lower2.abs()).add(load(out, outAt + 2 * LANES)).intoArray(out, outAt + 2 * LANES);
        upper3.abs().add(lower3.abs()).add(load(out, outAt + 3 * LANES)).intoArray(out, outAt + 3 * LANES);
    }

    @Override
    public void scaleRows(
            double[] a, int aAt, int columns, double[] factors, int factorsAt, double[] out, int outAt, int stride) {
        for (int row = 0; row < PANEL; row += 2 * LANES) {
            DoubleVector upper = load(factors, factorsAt + row);
            DoubleVector lower = load(factors, factorsAt + row + LANES);
            for (int k = 0; k < columns; k++) {
                load(a, aAt + k * PANEL + row).mul(upper).intoArray(out, outAt + k * stride + row);
                load(a, aAt + k * PANEL + row + LANES).mul(lower).intoArray(out, outAt + k * stride + row + LANES);
            }
        }
    }

    @Override
    public void addDots(double[] a, int stride, int length, int i, double[] first, double[] second) {
        // reduceLanes may add in another order once compiled, and a seed must give the same bits every time.
        int spill = a.length - 8 * LANES;
        for (int j = 0; j <= i; j += 4) {
            eightDots(a, i * stride, j * stride, stride, length, spill);
            for (int dot = 0; dot < 8; dot++) {
                double sum = 0;
                for (int lane = 0; lane < LANES; lane++) {
                    sum += a[spill + dot * LANES + lane];
                }
                (dot < 4 ? first : second)[j + (dot & 3)] += sum;
            }
        }
    }

    /** Spills the lanes of two columns' products with four. */
    private static void eightDots(double[] a, int xAt, int yAt, int stride, int length, int spill) {
        DoubleVector upper0 = DoubleVector.zero(SPECIES);
        DoubleVector upper1 = upper0;
        DoubleVector upper2 = upper0;
        DoubleVector upper3 = upper0;
        DoubleVector lower0 = upper0;
        DoubleVector lower1 = upper0;
        DoubleVector lower2 = upper0;
        DoubleVector lower3 = upper0;
        for (int k = 0; k < length; k += LANES) {
            DoubleVector upper = load(a, xAt + k);
            DoubleVector lower = load(a, xAt + stride + k);
            DoubleVector y = load(a, yAt + k);
            upper0 = upper.fma(y, upper0);
            lower0 = lower.fma(y, lower0);
            y = load(a, yAt + stride + k);
            upper1 = upper.fma(y, upper1);
            lower1 = lower.fma(y, lower1);
            y = load(a, yAt + 2 * stride + k);
            upper2 = upper.fma(y, upper2);
            lower2 = lower.fma(y, lower2);
            y = load(a, yAt + 3 * stride + k);
            upper3 = upper.fma(y, upper3);
            lower3 = lower.fma(y, lower3);
        }
        upper0.intoArray(a, spill);
        upper1.intoArray(a, spill + LANES);
        upper2.intoArray(a, spill + 2 * LANES);
        upper3.intoArray(a, spill + 3 * LANES);
        lower0.intoArray(a, spill + 4 * LANES);
        lower1.intoArray(a, spill + 5 * LANES);
        lower2.intoArray(a, spill + 6 * LANES);
        lower3.intoArray(a, spill + 7 * LANES);
    }

    @Override
    public void addRows(double[] tables, int[] starts, int[] rows, int from, int to, double[] out) {
        int width = out.length;
        int k = 0;
        for (; k + 2 * LANES <= width; k += 2 * LANES) {
            DoubleVector first = load(out, k);
            DoubleVector second = load(out, k + LANES);
            for (int t = from; t < to; t++) {
                int at = starts[t] + rows[t] * width + k;
                first = first.add(load(tables, at));
                second = second.add(load(tables, at + LANES));
            }
            first.intoArray(out, k);
            second.intoArray(out, k + LANES);
        }
        if (k < width) {
            DoubleVector sum = load(out, k);
            for (int t = from; t < to; t++) {
                sum = sum.add(load(tables, starts[t] + rows[t] * width + k));
            }
            sum.intoArray(out, k);
        }
    }

    @Override
    public void combine(double[][] rows, int[] chosen, double[] weights, double[] out) {
        int i = 0;
        for (; i + 4 * LANES <= out.length; i += 4 * LANES) {
            combineFour(rows, chosen, weights, out, i);
        }
        for (; i < out.length; i += LANES) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int c = 0; c < chosen.length; c++) {
                sum = load(rows[chosen[c]], i).fma(splat(weights[c]), sum);
            }
            sum.intoArray(out, i);
        }
    }

    private static void combineFour(double[][] rows, int[] chosen, double[] weights, double[] out, int at) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int c = 0; c < chosen.length; c++) {
            double[] row = rows[chosen[c]];
            DoubleVector weight = splat(weights[c]);
            sum0 = load(row, at).fma(weight, sum0);
            sum1 = load(row, at + LANES).fma(weight, sum1);
            sum2 = load(row, at + 2 * LANES).fma(weight, sum2);
            sum3 = load(row, at + 3 * LANES).fma(weight, sum3);
        }
        sum0.intoArray(out, at);
        sum1.intoArray(out, at + LANES);
        sum2.intoArray(out, at + 2 * LANES);
        sum3.intoArray(out, at + 3 * LANES);
    }

    @Override
    public void multiplyEach(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i += LANES) {
            load(a, i).mul(load(b, i)).intoArray(out, i);
        }
    }

    @Override
    public void normalise(double[] values, long[] exponents) {
        VectorExponents.normalise(values, exponents);
    }

    @Override
    public void combineScaled(
            double[][] rows, long[][] exponents, int[] chosen, double[] weights, double[] out, long[] outExponents) {
        for (int at = 0; at < out.length; at += LANES) {
            VectorExponents.combine(rows, exponents, chosen, weights, out, outExponents, at);
        }
    }

    @Override
    public void subtractFour(double[] target, int length, List<double[]> sources, double[] factors, int j) {
        double[] a = sources.get(j);
        double[] b = sources.get(j + 1);
        double[] c = sources.get(j + 2);
        double[] d = sources.get(j + 3);
        DoubleVector w = splat(factors[j]);
        DoubleVector x = splat(factors[j + 1]);
        DoubleVector y = splat(factors[j + 2]);
        DoubleVector z = splat(factors[j + 3]);
        int whole = SPECIES.loopBound(length);
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector half = load(target, i).sub(w.mul(load(a, i))).sub(x.mul(load(b, i)));
            half.sub(y.mul(load(c, i))).sub(z.mul(load(d, i))).intoArray(target, i);
        }
        ScalarKernels.subtractFour(target, whole, length, sources, factors, j);
    }

    @Override
    public void subtractMultiple(
            double[] yHigh, double[] yLow, double[] xHigh, double[] xLow, double high, double low) {
        DoubleVector factor = splat(-high);
        DoubleVector factorLow = splat(-low);
        int i = 0;
        for (; i + LANES <= yHigh.length; i += LANES) {
            DoubleVector x = load(xHigh, i);
            DoubleVector y = load(yHigh, i);
            DoubleVector product = x.mul(factor);
            DoubleVector error =
                    load(xLow, i).fma(factor, x.fma(factorLow, x.fma(factor, product.lanewise(VectorOperators.NEG))));
            DoubleVector sum = y.add(product);
            DoubleVector taken = sum.sub(y);
            DoubleVector rest = y.sub(sum.sub(taken))
                    .add(product.sub(taken))
                    .add(load(yLow, i).add(error));
            DoubleVector result = sum.add(rest);
            result.intoArray(yHigh, i);
            rest.sub(result.sub(sum)).intoArray(yLow, i);
        }
        for (; i < yHigh.length; i++) {
            DoubleDouble.addProduct(yHigh, yLow, i, xHigh[i], xLow[i], -high, -low);
        }
    }

    @Override
    public double burn(int rounds, double[] sink) {
        for (int done = 0; done < rounds; done += BURST) {
            burst(Math.min(BURST, rounds - done), sink);
        }
        return 2.0 * 8 * LANES * rounds;
    }

    /** Eight chains fill two FMA units of latency 4. */
    private static void burst(int rounds, double[] sink) {
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        DoubleVector s4 = s0;
        DoubleVector s5 = s0;
        DoubleVector s6 = s0;
        DoubleVector s7 = s0;
        DoubleVector w = load(sink, 0);
        DoubleVector x = load(sink, 1);
        DoubleVector y = load(sink, 2);
        DoubleVector z = load(sink, 3);
        for (int round = 0; round < rounds; round++) {
            s0 = w.fma(w, s0);
            s1 = w.fma(x, s1);
            s2 = w.fma(y, s2);
            s3 = w.fma(z, s3);
            s4 = x.fma(x, s4);
            s5 = x.fma(y, s5);
            s6 = x.fma(z, s6);
            s7 = y.fma(z, s7);
        }
        s0.intoArray(sink, PANEL);
        s1.intoArray(sink, PANEL + LANES);
        s2.intoArray(sink, PANEL + 2 * LANES);
        s3.intoArray(sink, PANEL + 3 * LANES);
        s4.intoArray(sink, PANEL + 4 * LANES);
        s5.intoArray(sink, PANEL + 5 * LANES);
        s6.intoArray(sink, PANEL + 6 * LANES);
        s7.intoArray(sink, PANEL + 7 * LANES);
    }
}
