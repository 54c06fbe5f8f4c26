package org.tvdist.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tvdist.numeric.Kernels.PANEL;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Both sets of kernels against plain loops. */
class KernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    static Stream<Arguments> shapes() {
        return Stream.of(Kernels.scalar(), VectorKernels.create())
                .flatMap(kernels -> IntStream.of(1, 2, 3, 4, 7, 16, 33).mapToObj(size -> Arguments.of(kernels, size)));
    }

    private double[] numbers(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    private static void assertRows(double[] actual, int at, IntToDoubleFunction expected) {
        assertThat(Arrays.copyOfRange(actual, at, at + PANEL))
                .containsExactly(IntStream.range(0, PANEL).mapToDouble(expected).toArray(), within(1e-12));
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    /** The build runs this package's tests twice, the second time with FMA turned off. */
    @Test
    void eachPassHasTheKernelsThatItIsMeantToTest() {
        boolean withFma = !Boolean.getBoolean("test.withoutFma");
        assertThat(HotSpot.HAS_FMA).isEqualTo(withFma);
        assertThat(Kernels.best()).isInstanceOf(withFma ? VectorKernels.class : ScalarKernels.class);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void productsMatchPlainLoops(Kernels kernels, int inner) {
        double[] a = numbers(5 + inner * PANEL);
        double[] b = numbers(7 + inner * 12);
        double[] c = new double[3 + 11 * PANEL];
        kernels.multiply(a, 5, inner, b, 7, 11, c, 3);
        for (int column = 0; column < 11; column++) {
            int from = 7 + column * inner;
            assertRows(c, 3 + column * PANEL, row -> sum(inner, k -> a[5 + k * PANEL + row] * b[from + k]));
        }
        kernels.absoluteRowSums(a, 5, inner, b, 7, 12, c);
        assertRows(c, 0, row -> sum(12, j -> Math.abs(sum(inner, k -> a[5 + k * PANEL + row] * b[7 + j * inner + k]))));
        kernels.norms(a, 5, inner, c, 2);
        assertRows(c, 2, row -> Math.sqrt(sum(inner, k -> Math.pow(a[5 + k * PANEL + row], 2))));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void fourSubtractionsRoundAsPlainLoopsDo(Kernels kernels, int length) {
        List<double[]> sources = Stream.generate(() -> numbers(length)).limit(6).toList();
        double[] factors = numbers(6);
        double[] target = numbers(length + 9);
        double[] expected = target.clone();
        for (int j = 1; j < 5; j++) {
            for (int i = 0; i < length; i++) {
                expected[i] -= factors[j] * sources.get(j)[i];
            }
        }
        kernels.subtractFour(target, length, sources, factors, 1);
        assertThat(target).containsExactly(expected);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void columnSumsMatchPlainLoops(Kernels kernels, int inner) {
        int size = inner * PANEL;
        double[] a = numbers(4 * size);
        double[] b = numbers(7 + 4 * inner);
        double[] out = new double[2 + 4 * kernels.lanes()];
        Arrays.fill(out, 1);
        kernels.addAbsoluteColumnSums(a, size, 3 * size, inner, b, 7, out, 2);
        for (int j = 0; j < 4; j++) {
            int query = j;
            double plain = sum(
                    2 * PANEL,
                    row -> Math.abs(sum(
                            inner, k -> a[(1 + row / PANEL) * size + k * PANEL + row % PANEL] * b[7 + 4 * k + query])));
            assertThat(sum(kernels.lanes(), lane -> out[2 + query * kernels.lanes() + lane] - 1))
                    .isCloseTo(plain, within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void scalingMatchesAPlainLoop(Kernels kernels, int columns) {
        double[] a = numbers(columns * PANEL);
        double[] factors = numbers(1 + PANEL);
        double[] scaled = new double[columns * 20];
        kernels.scaleRows(a, 0, columns, factors, 1, scaled, 0, 20);
        for (int column = 0; column < columns; column++) {
            int at = column * PANEL;
            assertRows(scaled, column * 20, row -> a[at + row] * factors[1 + row]);
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void dotsAndRowSumsMatchPlainLoops(Kernels kernels, int count) {
        double[] a = numbers((count + 6) * 40);
        double[] out = new double[Math.max(24, count + 3)];
        double[] next = out.clone();
        int even = (count - 1) & -2;
        kernels.addDots(a, 40, 32, even, out, next);
        for (int j = 0; j <= even + 1; j++) {
            int other = j * 40;
            assertThat(next[j]).isCloseTo(sum(32, k -> a[(even + 1) * 40 + k] * a[other + k]), within(1e-12));
            if (j <= even) {
                assertThat(out[j]).isCloseTo(sum(32, k -> a[even * 40 + k] * a[other + k]), within(1e-12));
            }
        }
        double[] sums = Arrays.copyOf(a, 24);
        kernels.addRows(a, new int[] {3, 0, 7}, new int[] {0, 2, 1}, 1, 3, sums);
        assertRows(sums, 8, k -> a[8 + k] + a[56 + k] + a[39 + k]);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void combinationsAndProductsOfRowsMatchPlainLoops(Kernels kernels, int eighths) {
        double[][] rows = {numbers(8 * eighths), numbers(8 * eighths), numbers(8 * eighths)};
        double[] out = numbers(8 * eighths);
        kernels.combine(rows, new int[] {2, 0}, new double[] {0.5, 3}, out);
        kernels.multiplyEach(out, rows[1], out);
        assertThat(out)
                .containsExactly(
                        IntStream.range(0, out.length)
                                .mapToDouble(i -> (0.5 * rows[2][i] + 3 * rows[0][i]) * rows[1][i])
                                .toArray(),
                        within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void doubleDoubleKeepsThirtyDigits(Kernels kernels, int length) {
        double[] x = numbers(length);
        double[] xLow = lowWords(x);
        double[] y = numbers(length);
        double[] yLow = lowWords(y);
        double[] high = y.clone();
        double[] low = yLow.clone();
        kernels.subtractMultiple(high, low, x, xLow, 0.3, 1e-17);
        for (int i = 0; i < length; i++) {
            BigDecimal exact =
                    exact(y[i], yLow[i]).subtract(exact(x[i], xLow[i]).multiply(exact(0.3, 1e-17)));
            assertThat(exact.subtract(exact(high[i], low[i])).doubleValue()).isCloseTo(0, within(1e-30));
            assertThat(Math.abs(low[i])).isLessThanOrEqualTo(Math.ulp(high[i]) / 2);
        }
    }

    private double[] lowWords(double[] high) {
        return Arrays.stream(high)
                .map(value -> Math.ulp(value) * random.nextDouble(-0.5, 0.5))
                .toArray();
    }

    private static BigDecimal exact(double high, double low) {
        return new BigDecimal(high).add(new BigDecimal(low));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void scaledCombinationsMatchPlainOnesAtAnyExponent(Kernels kernels, int eighths) {
        int length = 8 * eighths;
        double[][] plain = new double[3][];
        Arrays.setAll(
                plain,
                row -> random.doubles(length)
                        .map(u -> u < 0.3 ? 0 : Math.pow(u, 40))
                        .toArray());
        double[][] rows = {plain[0].clone(), plain[1].clone(), plain[2].clone()};
        long[][] exponents = new long[3][length];
        for (int row = 0; row < 3; row++) {
            // The last row is too small to count, except where the others are 0.
            Arrays.fill(exponents[row], row == 2 ? -9000 : -5000);
            kernels.normalise(rows[row], exponents[row]);
        }
        double[] out = new double[length];
        long[] outExponents = new long[length];
        kernels.combineScaled(rows, exponents, new int[] {2, 0, 1}, new double[] {0.25, 0.5, 3}, out, outExponents);
        for (int i = 0; i < length; i++) {
            double large = 0.5 * plain[0][i] + 3 * plain[1][i];
            assertThat(Math.scalb(out[i], (int) (outExponents[i] + (large > 0 ? 5000 : 9000))))
                    .isCloseTo(large > 0 ? large : 0.25 * plain[2][i], withinPercentage(1e-12));
        }
    }
}
