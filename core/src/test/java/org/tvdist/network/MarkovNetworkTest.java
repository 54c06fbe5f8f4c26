package org.tvdist.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.MarginalDistance;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.exact.Problem;
import org.tvdist.matching.Alignment;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Ratio;
import org.tvdist.model.Variable;

/** What is special to Markov networks. The tests that take every kind of model cover the rest. */
class MarkovNetworkTest {
    private static final Options SEEDED = Options.defaults().withSeed(1).withEta(1e-6);

    private static Ratio exactly(String number) {
        return Ratio.of(new BigDecimal(number));
    }

    /**
     * An Ising lattice whose spins are numbered at random, with a field on one. Without the field each spin is fair, so by
     * symmetry the field alone gives the distance from that lattice: (field − 1) / (2 field + 2).
     */
    private static MarkovNetwork lattice(int rows, int columns, String scale, Ratio field) {
        List<Integer> spins =
                new ArrayList<>(IntStream.range(0, rows * columns).boxed().toList());
        Collections.shuffle(spins, new Random(1));
        Ratio apart = exactly(scale);
        Ratio alike = apart.times(Ratio.of(1.5));
        List<MarkovNetwork.Factor> factors =
                new ArrayList<>(List.of(new MarkovNetwork.Factor(List.of(0), List.of(Ratio.ONE, field))));
        for (int at = 0; at < spins.size(); at++) {
            for (int before : new int[] {at % columns == 0 ? -1 : at - 1, at - columns}) {
                if (before >= 0) {
                    factors.add(new MarkovNetwork.Factor(
                            List.of(spins.get(at), spins.get(before)), List.of(alike, apart, apart, alike)));
                }
            }
        }
        return new MarkovNetwork(Collections.nCopies(spins.size(), Variable.ofSize(2)), factors);
    }

    /** Each of the sampled checks fails by chance at most once in a million. */
    @ParameterizedTest
    @CsvSource({
        "ENUMERATION, 3, 4, 1.5",
        "ENUMERATION, 2, 3, 1e-200",
        "MONTE_CARLO, 12, 12, 1.5",
        "COUPLING, 3, 10, 1e-200",
        "REDUCTION, 2, 10, 1e-40"
    })
    void aFieldOnOneSpinHasItsClosedFormAtAnyScale(Method method, int rows, int columns, BigDecimal excess) {
        MarkovNetwork p = lattice(rows, columns, "1e-900", Ratio.ONE);
        MarkovNetwork q = lattice(rows, columns, "7e900", Ratio.of(BigDecimal.ONE.add(excess)));
        double distance = excess.doubleValue() / (2 * excess.doubleValue() + 4);
        assertThat(TotalVariation.between(p, q, SEEDED.withMethod(method)).estimate())
                .isCloseTo(distance, withinPercentage(method == Method.ENUMERATION ? 1e-7 : 5));
    }

    @Test
    void factorsOnAnotherScaleAreTheSameDistribution() {
        Estimate estimate = TotalVariation.between(lattice(4, 10, "1", Ratio.ONE), lattice(4, 10, "3", Ratio.ONE));
        assertThat(estimate.estimate()).isZero();
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
    }

    /** Every two spins are tied, with a field on one, so the distance is a lattice's. A weight of 0 makes them all alike. */
    private static MarkovNetwork dense(int spins, double apart, double field) {
        MarkovNetwork.Builder network = MarkovNetwork.builder();
        for (int v = 0; v < spins; v++) {
            network.variable(Variable.ofSize(2));
            for (int other = 0; other < v; other++) {
                network.factor(new int[] {v, other}, 1e200, apart, apart, 1e200);
            }
        }
        return network.factor(new int[] {3}, 1, field).build();
    }

    /** In the tests' heap, the tables of 23 spins cannot be held. */
    @Test
    @Tag("slow")
    void aNetworkThatIsTooWideForAnyOtherMethodIsSummed() {
        aDenseNetworkIsSummedWithNoElimination(23, 0, 3);
    }

    @ParameterizedTest
    @CsvSource({"20, 0.9e200, 3", "19, 0.9e200, 1.0000001"})
    void aDenseNetworkIsSummedWithNoElimination(int spins, double apart, double field) {
        Estimate estimate = TotalVariation.between(dense(spins, apart, 1), dense(spins, apart, field), SEEDED);
        assertThat(estimate.method()).isEqualTo(Method.ENUMERATION);
        assertThat((field - 1) / (2 * field + 2)).isCloseTo(estimate.estimate(), withinPercentage(1e-5));
        assertThat(estimate.operations() / Math.pow(2, spins)).isLessThan(2e4);
    }

    /** Moves a random function of one variable from one factor to another, lists a scope backwards, and then may change one cell. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 5, 11, 17})
    void factorsThatShareOutTheirWeightAnotherWayAreEqualAtAnyWidth(int changedCell) {
        Random random = new Random(1);
        double[] triple = random.ints(18, 1, 99).asDoubleStream().toArray();
        double[] moved = {2, 5, 7};
        List<MarkovNetwork> pair = new ArrayList<>();
        for (boolean isSecond : List.of(false, true)) {
            MarkovNetwork.Builder network = MarkovNetwork.builder();
            IntStream.range(0, 28).forEach(v -> network.variable(Variable.ofSize(v < 2 ? 3 : 2)));
            IntStream.range(2, 28)
                    .forEach(v -> IntStream.range(2, v).forEach(u -> network.factor(new int[] {u, v}, 3, 2, 2, 3)));
            double[] table = new double[18];
            for (int cell = 0; cell < 18; cell++) {
                int backwards = cell % 2 * 9 + cell / 2 % 3 * 3 + cell / 6;
                table[isSecond ? backwards : cell] =
                        triple[cell] * (isSecond ? moved[cell / 6] + (cell == changedCell ? 1e-9 : 0) : 1);
            }
            network.factor(isSecond ? new int[] {2, 1, 0} : new int[] {0, 1, 2}, table);
            pair.add((isSecond ? network : network.factor(new int[] {0}, moved)).build());
        }
        assertThat(new Problem(Alignment.of(pair.get(0), pair.get(1))).isEqual())
                .isEqualTo(changedCell < 0);
    }

    @Test
    void aNetworkThatCanOnlyBeListedNeedsMassToo() {
        List<MarkovNetwork.Factor> factors = new ArrayList<>(dense(26, 0, 1).factors());
        factors.add(new MarkovNetwork.Factor(List.of(0, 25), List.of(Ratio.ZERO, Ratio.ONE, Ratio.ONE, Ratio.ZERO)));
        MarkovNetwork empty = new MarkovNetwork(Collections.nCopies(26, Variable.ofSize(2)), factors);
        assertThatThrownBy(() -> TotalVariation.between(empty, dense(26, 0, 1)))
                .hasMessageContaining("total mass is zero");
        assertThat(TotalVariation.between(dense(26, 0, 1), dense(26, 0, 1)).estimate())
                .isZero();
    }

    @Test
    void aLatticeIsSweptWithinOneOfItsTreewidthAndAStarIsNarrow() {
        assertThat(Buckets.of(lattice(16, 20, "1", Ratio.ONE)).width().orElseThrow())
                .isBetween(16, 17);
        MarkovNetwork.Builder star = MarkovNetwork.builder();
        int centre = star.variable(Variable.ofSize(2));
        IntStream.range(0, 200)
                .forEach(leaf -> star.factor(new int[] {centre, star.variable(Variable.ofSize(2))}, 2, 1, 1, 2));
        assertThat(Buckets.of(star.build()).width()).hasValue(1);
        assertThat(TotalVariation.marginals(
                                star.build(),
                                star.factor(new int[] {centre}, 1, 3).build())
                        .get(0))
                .isEqualTo(new MarginalDistance("0", 0.25));
    }

    @ParameterizedTest
    @CsvSource({"32, width 32", "45, width over 40"})
    void aWideNetworkIsRefusedWithItsWidth(int side, String message) {
        MarkovNetwork wide = lattice(side, side, "1", Ratio.ONE);
        assertThatThrownBy(() -> TotalVariation.between(wide, wide))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(message);
    }

    @Test
    void factorsThatRuleOutEveryOutcomeAreRefused() {
        MarkovNetwork.Builder triangle = MarkovNetwork.builder();
        IntStream.range(0, 3)
                .forEach(v ->
                        triangle.factor(new int[] {triangle.variable(Variable.ofSize(2)), (v + 1) % 3}, 0, 1, 1, 0));
        assertThatThrownBy(() -> TotalVariation.between(triangle.build(), triangle.build()))
                .hasMessageContaining("total mass is zero");
    }

    @Test
    void aStateThatOnlyTheOtherHasGetsNoMassEvenOutsideAnyFactor() {
        MarkovNetwork.Builder p = MarkovNetwork.builder();
        p.variable(Variable.of("loose", "a", "b"));
        p.factor(new int[] {p.variable(Variable.of("tied", "x", "y"))}, 1, 3);
        MarkovNetwork.Builder q = MarkovNetwork.builder();
        q.factor(new int[] {q.variable(Variable.of("tied", "y", "x"))}, 3, 1);
        q.variable(Variable.of("loose", "c", "b", "a"));
        assertThat(TotalVariation.between(p.build(), q.build()).estimate()).isCloseTo(1 / 3.0, within(1e-15));
    }
}
