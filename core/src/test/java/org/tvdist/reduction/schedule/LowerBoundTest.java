package org.tvdist.reduction.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LowerBoundTest {
    /**
     * Values of mean 1 that are 0 or large, stopped at the most favourable moment. Seeded: the bound allows 200 misses in
     * 2,000, and more than 250 has a chance below 1 in 5,000 for each case.
     */
    @ParameterizedTest
    @CsvSource({"0.09, 1", "0.5, 12", "0.9, 25"})
    @Tag("slow")
    void holdsWheneverItIsRead(double chance, int count) {
        SplittableRandom random = new SplittableRandom(1);
        long misses = IntStream.range(0, 2000)
                .mapToObj(trial -> random.doubles(count)
                        .map(u -> u < chance ? 1 / chance : 0)
                        .toArray())
                .filter(values -> IntStream.rangeClosed(1, count)
                        .anyMatch(read -> LowerBound.of(Arrays.copyOf(values, read), 0.1) > 1))
                .count();
        assertThat(misses).isLessThanOrEqualTo(250);
    }

    /** Values of 1/m with chance m, and else 0, have mean 1. So no valid bound on N ones exceeds η^(1/N). */
    @ParameterizedTest
    @CsvSource({"1", "8", "100"})
    void isNearTheBestPossibleOnEqualValues(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        assertThat(LowerBound.of(ones, 0.05)).isBetween(Math.pow(0.05 / 6, 1.0 / count), Math.pow(0.05, 1.0 / count));
    }

    @Test
    void nothingSeenSupportsNothing() {
        assertThat(LowerBound.of(new double[0], 0.05)).isZero();
        assertThat(LowerBound.of(new double[3], 0.05)).isZero();
    }
}
