package org.tvdist.reduction.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tvdist.spi.Selection;

class ScoreHistogramTest {
    private static final int COUNT = 2000;

    private final Random random = new Random(1);
    private final double[] masses = random.doubles(COUNT, 0.5, 1.5).toArray();
    private final Selection kept = new Selection();

    private double[] factors(double[] scores) {
        double[] factors = new double[kept.size()];
        Arrays.fill(factors, 1);
        ScoreHistogram histogram = new ScoreHistogram();
        histogram.load(scores, masses, COUNT);
        histogram.correct(kept, factors);
        return factors;
    }

    /** The draw overweights rows near 0 by up to a third, so its mean absolute score is too low beside its mass. */
    @Test
    void aDrawThatIsTooNarrowGetsItsMassAndItsSpreadBack() {
        double[] scores = IntStream.range(0, COUNT)
                .mapToDouble(i -> random.nextGaussian() / 5)
                .toArray();
        for (int i = 0; i < COUNT; i += 4) {
            kept.keep(i, 4 * (1.3 - Math.abs(scores[i])));
        }
        double[] factors = factors(scores);
        for (int power : new int[] {0, 1}) {
            double drawn = IntStream.range(0, factors.length)
                    .mapToDouble(
                            j -> factors[j] * kept.weight(j) * masses[4 * j] * Math.pow(Math.abs(scores[4 * j]), power))
                    .sum();
            double all = IntStream.range(0, COUNT)
                    .mapToDouble(i -> masses[i] * Math.pow(Math.abs(scores[i]), power))
                    .sum();
            assertThat(drawn).isCloseTo(all, withinPercentage(power == 0 ? 0.1 : 1.5));
        }
    }

    @Test
    void equalScoresLeaveOnlyTheMassToCorrect() {
        kept.keep(0, 0.8 * Arrays.stream(masses).sum() / masses[0]);
        assertThat(factors(new double[COUNT])[0]).isCloseTo(1.25, withinPercentage(0.1));
    }
}
