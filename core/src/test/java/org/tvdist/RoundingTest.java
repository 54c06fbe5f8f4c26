package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

/** Pairs on which every rounding leans the same way. Seeded, at η = 1e-6 for each sampled interval. */
class RoundingTest {
    private static final Options SEEDED = Options.defaults().withSeed(1).withEta(1e-6);
    private static final Model COIN =
            Mixture.builder().add(1, new double[][] {{0.69997, 0.30003}}).build();
    private static final double GAP = 3e-5;

    private static double[] even(int size) {
        double[] row = new double[size];
        Arrays.fill(row, 1.0 / size);
        return row;
    }

    private static void assertHolds(Estimate estimate, double distance) {
        if (estimate.guarantee() == Guarantee.EXACT) {
            assertThat(estimate.estimate()).isCloseTo(distance, withinPercentage(1e-7));
        } else {
            assertThat(distance)
                    .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ENUMERATION", "REDUCTION"})
    void aTowerOfSumsOverOneCoinIsThatCoin(Method method) {
        Circuit.Builder tower = Circuit.builder();
        int top = tower.leaf(0, 0.7, 0.3);
        for (int depth = 0; depth < 4000; depth++) {
            top = tower.sum(new int[] {top, top}, new double[] {0.3, 0.6});
        }
        Circuit.Builder coin = Circuit.builder();
        coin.leaf(0, 0.69997, 0.30003);
        assertHolds(TotalVariation.between(tower.build(), coin.build(), SEEDED.withMethod(method)), GAP);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ENUMERATION", "REDUCTION", "ZONOTOPE"})
    void manyCopiesOfOneCoinAreThatCoin(Method method) {
        Mixture.Builder copies = Mixture.builder();
        IntStream.range(0, 20_000).forEach(copy -> copies.add(5e-5, new double[][] {{0.7, 0.3}}));
        assertHolds(TotalVariation.between(copies.build(), COIN, SEEDED.withMethod(method)), GAP);
    }

    @ParameterizedTest
    @EnumSource(names = {"ENUMERATION", "DETERMINISTIC", "MONTE_CARLO", "COUPLING", "REDUCTION", "ZONOTOPE"})
    void aHugeAlphabetKeepsItsInterval(Method method) {
        double[] uneven = IntStream.range(0, 50_000)
                .mapToDouble(s -> s % 2 == 0 ? 1.3e-5 : 2.7e-5)
                .toArray();
        Model p = Mixture.builder().add(1, new double[][] {even(uneven.length)}).build();
        Model q = Mixture.builder().add(1, new double[][] {uneven}).build();
        assertHolds(TotalVariation.between(p, q, SEEDED.withMethod(method)), 0.175);
    }

    private static Model independent(int length, double[] start) {
        double[][] moves = new double[start.length][];
        Arrays.fill(moves, even(start.length));
        return MarkovChain.of(length, start, moves);
    }

    @ParameterizedTest
    @EnumSource
    @Tag("slow")
    void longSequencesThatAreEqualGiveAnExactZero(Method method) {
        Model hidden = HiddenMarkovModel.of(1_000_000, even(1), new double[][] {even(1)}, new double[][] {even(53)});
        Estimate estimate = TotalVariation.between(independent(1_000_000, even(53)), hidden, SEEDED.withMethod(method));
        assertThat(estimate.estimate()).isZero();
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
    }
}
