package org.tvdist.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.tvdist.spi.Selection;

class ExtensionTest {
    private static final int PARENTS = 37;
    private static final int INNER = 19;
    private static final int RANK = 21;
    private static final int SYMBOLS = 5;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] entries = numbers(PARENTS * INNER);
    private final double[] matrices = numbers(SYMBOLS * INNER * RANK);

    private double[] numbers(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    private Extension children() {
        return new Extension().set(Block.ofRows(entries, INNER), matrices, SYMBOLS, random);
    }

    private double entry(int row, int column) {
        return IntStream.range(0, INNER)
                .mapToDouble(
                        k -> entries[row / SYMBOLS * INNER + k] * matrices[(row % SYMBOLS * RANK + column) * INNER + k])
                .sum();
    }

    private double dot(int row, double[] vectors, int which) {
        return IntStream.range(0, RANK)
                .mapToDouble(c -> entry(row, c) * vectors[which * RANK + c])
                .sum();
    }

    private double norm(int row) {
        return Math.sqrt(IntStream.range(0, RANK)
                .mapToDouble(c -> Math.pow(entry(row, c), 2))
                .sum());
    }

    @Test
    void answersAsTheFormedRowsWould() {
        Extension children = children();

        double[] sum = numbers(RANK);

        double[] signed = new double[children.count()];
        double[] norms = new double[children.count()];
        children.dots(sum, signed);
        children.norms(norms);
        for (int i = 0; i < PARENTS * SYMBOLS; i++) {
            int row = i;
            assertThat(signed[row]).isCloseTo(dot(row, sum, 0), within(1e-12));
            assertThat(norms[row]).isCloseTo(norm(row), within(1e-12));
        }
        double[] factors = numbers(children.count());
        double[] total = children.sum(factors);
        for (int c = 0; c < RANK; c++) {
            int column = c;
            assertThat(total[c])
                    .isCloseTo(
                            IntStream.range(0, factors.length)
                                    .mapToDouble(row -> factors[row] * entry(row, column))
                                    .sum(),
                            within(1e-11));
        }
    }

    @Test
    void formsTheKeptRowsInTheirOrderOverWhatABlockHeld() {
        Extension children = children();
        Selection kept = new Selection();
        // No row has the last symbol, and some come twice.
        random.ints(70, 0, PARENTS)
                .forEach(parent -> kept.keep(parent * SYMBOLS + random.nextInt(SYMBOLS - 1), random.nextDouble()));
        Block out = Block.ofRows(numbers(100 * RANK), RANK);
        assertThat(children.get(7, 3)).isCloseTo(entry(7, 3), within(1e-12));
        children.select(kept, out);
        double total = 0;
        for (int i = 0; i < kept.size(); i++) {
            for (int c = 0; c < RANK; c++) {
                assertThat(out.get(i, c)).isCloseTo(kept.weight(i) * entry(kept.index(i), c), within(1e-12));
                total += Math.abs(out.get(i, c));
            }
        }
        assertThat(out.absoluteSum()).isCloseTo(total, within(1e-9));
        assertThat(children.get(7, 3)).isCloseTo(entry(7, 3), within(1e-12));
    }

    /** Each mean has a standard error of 1.3%, and a bias below 1%, so a false alarm has a chance below 1e-6. */
    @Test
    void roughNormsAreRightOnAverageAndOffByAboutAQuarter() {
        SummaryStatistics[] ratios = {new SummaryStatistics(), new SummaryStatistics(), new SummaryStatistics()};
        double[] rough = new double[PARENTS * SYMBOLS];
        for (int sketch = 0; sketch < 400; sketch++) {
            children().roughNorms(rough);
            for (int row = 0; row < ratios.length; row++) {
                ratios[row].addValue(rough[row] / norm(row));
            }
        }
        for (SummaryStatistics ratio : ratios) {
            assertThat(ratio.getMean()).isBetween(0.91, 1.09);
            assertThat(ratio.getStandardDeviation()).isBetween(0.18, 0.33);
        }
    }

    @Test
    void onlyZerosScoreZero() {
        Arrays.fill(entries, 0, INNER, 0);
        double[] rough = new double[PARENTS * SYMBOLS];

        children().roughNorms(rough);

        assertThat(Arrays.copyOf(rough, SYMBOLS)).containsOnly(0);
        assertThat(Arrays.stream(rough).skip(SYMBOLS)).allMatch(norm -> norm > 0);
    }
}
