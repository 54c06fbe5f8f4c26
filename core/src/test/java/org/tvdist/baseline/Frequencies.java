package org.tvdist.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** Compares counts of draws with their chances. */
public final class Frequencies {
    private Frequencies() {}

    /** A right sampler fails one call with a chance of about 1e-7. */
    public static void assertFollows(double[] weights, IntSupplier draw) {
        int draws = 4000;
        int[] counts = new int[weights.length];
        IntStream.generate(draw).limit(draws).forEach(cell -> counts[cell]++);
        double total = Arrays.stream(weights).sum();
        double tail = 1e-7 / (2 * weights.length);
        for (int cell = 0; cell < counts.length; cell++) {
            BinomialDistribution law = new BinomialDistribution(null, draws, weights[cell] / total);
            assertThat(law.cumulativeProbability(counts[cell]))
                    .as("too few in cell %d", cell)
                    .isGreaterThan(tail);
            assertThat(law.cumulativeProbability(counts[cell] - 1))
                    .as("too many in cell %d", cell)
                    .isLessThan(1 - tail);
        }
    }
}
