package org.tvdist.sparsifiers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;

/** What every sparsifier on the class path must do. */
class SparsifierContractTest {
    private static final int TRIALS = 3000;

    static Stream<Arguments> cases() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] generic = Stream.generate(() -> random.doubles(3, -1, 1).toArray())
                .limit(18)
                .toArray(double[][]::new);
        Map<String, double[][]> matrices = new LinkedHashMap<>();
        matrices.put("generic", generic);
        matrices.put(
                "zero rows",
                IntStream.range(0, 18)
                        .mapToObj(i -> i % 3 == 0 ? new double[3] : generic[i])
                        .toArray(double[][]::new));
        matrices.put(
                "duplicates",
                IntStream.range(0, 18).mapToObj(i -> generic[i % 2]).toArray(double[][]::new));
        matrices.put(
                "rank-deficient",
                Arrays.stream(generic)
                        .map(row -> new double[] {row[0], row[1], row[0] - 2 * row[1], 0})
                        .toArray(double[][]::new));
        matrices.put("all zero", new double[18][2]);
        return Sparsifiers.all().stream()
                .flatMap(sparsifier -> matrices.entrySet().stream()
                        .map(matrix -> Arguments.of(sparsifier.name(), matrix.getKey(), matrix.getValue())));
    }

    private static double[] weights(Sparsifier sparsifier, Rows rows, long seed) {
        Selection kept = new Selection();
        sparsifier.sparsify(rows, 8, new SplittableRandom(seed), kept);
        assertThat(kept.size()).isLessThanOrEqualTo(sparsifier.keepsEveryRow() ? rows.count() : 8);
        double[] weights = new double[rows.count()];
        IntStream.range(0, kept.size()).forEach(i -> weights[kept.index(i)] += kept.weight(i));
        return weights;
    }

    /** Seeded. About 500 means get 5.5 standard errors each, so a right sparsifier fails one seed in 10,000. */
    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("cases")
    void isUnbiasedAndWithinBudget(String name, String kind, double[][] matrix) {
        Sparsifier sparsifier = Sparsifiers.named(name).forThread();
        Rows rows = Rows.of(matrix);
        List<double[]> trials = new SplittableRandom(2)
                .longs(TRIALS)
                .mapToObj(seed -> weights(sparsifier, rows, seed))
                .toList();
        for (int row = 0; row < matrix.length; row++) {
            SummaryStatistics weight = new SummaryStatistics();
            for (double[] trial : trials) {
                weight.addValue(trial[row]);
            }
            assertThat(weight.getMax()).isFinite();
            if (Arrays.stream(matrix[row]).anyMatch(value -> value != 0)) {
                assertThat(weight.getMean())
                        .isCloseTo(1, within(5.5 * Math.sqrt(weight.getVariance() / TRIALS) + 1e-8));
            }
        }
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("cases")
    void dependsOnTheSeedAlone(String name, String kind, double[][] matrix) {
        Sparsifier used = Sparsifiers.named(name).forThread();
        weights(used, Rows.of(LewisWeightsTest.matrix(40, 5, 9)), 1);
        assertThat(weights(used, Rows.of(matrix), 7))
                .containsExactly(weights(Sparsifiers.named(name).forThread(), Rows.of(matrix), 7));
    }
}
