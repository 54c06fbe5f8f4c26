package org.tvdist.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class CompensatedSumTest {
    private static double of(DoubleStream terms) {
        CompensatedSum sum = new CompensatedSum();
        terms.forEachOrdered(sum::add);
        return sum.value();
    }

    @Test
    void smallTermsSurviveOnEitherSideOfALargeOne() {
        assertThat(of(DoubleStream.of(1, 1e100, 1, -1e100))).isEqualTo(2);
        assertThat(of(DoubleStream.generate(() -> 0.1).limit(1_000_000))).isEqualTo(100_000);
    }

    @Test
    void theLogOfZeroStaysInfinite() {
        assertThat(of(DoubleStream.of(-1, Double.NEGATIVE_INFINITY, -1))).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
