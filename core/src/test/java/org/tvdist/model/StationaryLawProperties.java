package org.tvdist.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tvdist.TotalVariation;

class StationaryLawProperties {
    private static Probabilities row(double... weights) {
        return Probabilities.proportionalTo(Ratio.listOf(weights));
    }

    private static Probabilities law(List<Probabilities> transition) {
        return StationaryLaw.of(transition, Variable.ofSize(transition.size()));
    }

    /** Every state leads to the last, so there is one law. Others are often never entered. */
    @Property(seed = "1", tries = 100)
    void oneStepLeavesTheLawExactlyAsItIs(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(7);
        List<Probabilities> transition = IntStream.range(0, size)
                .mapToObj(from -> row(IntStream.range(0, size)
                        .mapToDouble(to -> to < size - 1 && random.nextBoolean()
                                ? 0
                                : random.nextDouble() * (random.nextInt(9) == 0 ? 1e-200 : 1))
                        .toArray()))
                .toList();
        Probabilities law = law(transition);
        assertThat(IntStream.range(0, size)
                        .mapToObj(to -> IntStream.range(0, size)
                                .mapToObj(from ->
                                        law.get(from).times(transition.get(from).get(to)))
                                .reduce(Ratio.ZERO, Ratio::plus)))
                .isEqualTo(law.values());
    }

    @Example
    void aPeriodicChainHasOneLaw() {
        assertThat(law(List.of(row(0, 1, 0), row(1, 0, 2), row(0, 1, 0)))).isEqualTo(row(1, 3, 2));
    }

    /** The first prime above 2³⁰ is the only pivot here. */
    @Example
    void aPrimeThatDividesAPivotIsPassedOver() {
        double prime = (1 << 30) + 3;
        assertThat(law(List.of(row(1, 1), row(prime, 1)))).isEqualTo(row(2 * prime, prime + 1));
    }

    @Example
    void aSplitStateGivesAnExactZero() {
        double[] wet = {0.1, 0.9};
        double[] dry = {0.6, 0.4};
        SequenceModel whole = HiddenMarkovModel.of(
                50, new double[] {1, 0}, new double[][] {{0.7, 0.3}, {0.4, 0.6}}, new double[][] {wet, dry});
        SequenceModel split = HiddenMarkovModel.of(
                50,
                new double[] {1, 0, 0},
                new double[][] {{0.13, 0.4, 0.47}, {0.11, 0.7, 0.19}, {0.5, 0.4, 0.1}},
                new double[][] {dry, wet, dry});
        assertThat(TotalVariation.between(whole, split).estimate()).isPositive();
        assertThat(TotalVariation.between(whole.withStationaryStart(), split.withStationaryStart())
                        .estimate())
                .isZero();
    }

    @Example
    void severalLawsAreRefusedWithAStateOfEach() {
        List<Probabilities> transition = List.of(row(1, 1, 1), row(0, 1, 0), row(0, 0, 1));
        assertThatThrownBy(() -> StationaryLaw.of(transition, Variable.of("", "browse", "paid", "left")))
                .hasMessageContainingAll("several stationary laws", "'paid' and 'left'");
    }

    @Example
    void aChainPastTheLimitIsRefused() {
        Probabilities row = Probabilities.proportionalTo(IntStream.range(0, 200)
                .mapToObj(to -> Ratio.of(BigDecimal.ONE.movePointLeft(to)))
                .toList());
        assertThatThrownBy(() -> law(Collections.nCopies(200, row))).hasMessageContainingAll("200 states", "limit");
    }
}
