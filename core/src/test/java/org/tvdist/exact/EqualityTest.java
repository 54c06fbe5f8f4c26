package org.tvdist.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.tvdist.RefusalException;
import org.tvdist.Sample;
import org.tvdist.matching.Alignment;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;
import org.tvdist.network.Networks;

/** The test draws its own prime and point; right code fails here with a chance below 2^-90. */
class EqualityTest {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal MULTIPLE = BigDecimal.valueOf(SmallResidues.PRIME, 12);

    private static Mixture coin(BigDecimal heads, BigDecimal tails) {
        return new Mixture(List.of(), Probabilities.of(1), List.of(List.of(Probabilities.of(List.of(heads, tails)))));
    }

    @Test
    void modelsThatAgreeModuloTheSmallPrimeAreStillToldApart() {
        assertThat(Equality.holds(Alignment.of(coin(HALF, HALF), coin(HALF.add(MULTIPLE), HALF.subtract(MULTIPLE)))))
                .isFalse();
    }

    @Test
    void aRowWhoseSumTheSmallPrimeDividesIsStillCompared() {
        BigDecimal nearlyHalf = MULTIPLE.multiply(BigDecimal.valueOf(233));
        assertThat(Equality.holds(Alignment.of(coin(HALF, HALF), coin(nearlyHalf, nearlyHalf))))
                .isTrue();
    }

    private static boolean equal(Model p, Model q) {
        return Equality.holds(Alignment.of(p, q));
    }

    @Property(seed = "1", tries = 100)
    void aModelEqualsItsCopyAndNoOther(@ForAll Sample.Kind first, @ForAll Sample.Kind second, @ForAll long seed) {
        Sample p = Sample.of(first, 4, 2, new Random(seed));
        Sample q = Sample.of(second, 4, 2, new Random(~seed));
        assertThat(equal(p.model(), Sample.of(first, 4, 2, new Random(seed)).model()))
                .isTrue();
        assertThat(equal(p.model(), q.model())).isEqualTo(p.distance(q) == 0);
    }

    private static Circuit unnormalised(double heads, double tails) {
        Circuit.Builder circuit = Circuit.builder();
        circuit.leaf(0, heads, tails);
        return circuit.build();
    }

    @Test
    void aCircuitIsDividedByItsMassOnEitherSide() {
        assertThat(equal(unnormalised(3, 3), coin(HALF, HALF))).isTrue();
        assertThat(equal(coin(HALF, HALF), unnormalised(3, 3))).isTrue();
        assertThat(equal(unnormalised(1, 2), unnormalised(7, 14))).isTrue();
        assertThat(equal(unnormalised(1, 2), unnormalised(2, 1))).isFalse();
    }

    @Test
    void aDifferenceInTheNineHundredthDigitIsSeen() {
        BigDecimal gap = new BigDecimal("1e-900");
        assertThat(equal(coin(HALF, HALF), coin(HALF.add(gap), HALF.subtract(gap))))
                .isFalse();
    }

    /** Every marginal is even in both, so only a test of the joint polynomial tells them apart. */
    @Test
    void modelsWithTheSameMarginalsAreToldApart() {
        double[] even = {0.5, 0.5};
        Model independent = MarkovChain.of(5, even, new double[][] {even, even});
        assertThat(equal(independent, MarkovChain.of(5, even, new double[][] {{0.6, 0.4}, {0.4, 0.6}})))
                .isFalse();
        assertThat(equal(independent, Networks.of(independent))).isTrue();
    }

    @Test
    void aRowThatIsNeverReachedDoesNotCount() {
        double[] first = {1, 0};
        assertThat(equal(
                        Networks.of(MarkovChain.of(3, first, new double[][] {first, {0.5, 0.5}})),
                        Networks.of(MarkovChain.of(3, first, new double[][] {first, {0.1, 0.9}}))))
                .isTrue();
    }

    /** Walks round a ring of states, and shows its second symbol only in the last. */
    private static Model ring(int states, int length) {
        double[][] unit = new double[states + 1][states];
        IntStream.rangeClosed(0, states).forEach(s -> unit[s][s % states] = 1);
        double[][] shown = IntStream.range(0, states)
                .mapToObj(s -> s < states - 1 ? new double[] {1, 0} : new double[] {0, 1})
                .toArray(double[][]::new);
        return HiddenMarkovModel.of(length, unit[0], Arrays.copyOfRange(unit, 1, states + 1), shown);
    }

    /** The two have ten states together, and first differ at the ninth step. */
    @Test
    void sequencesAreTestedForAsLongAsTheirStatesCanHideADifference() {
        IntFunction<Model> silent =
                length -> HiddenMarkovModel.of(length, new double[] {1}, new double[][] {{1}}, new double[][] {{1, 0}});
        assertThat(equal(ring(9, 8), silent.apply(8))).isTrue();
        assertThat(equal(ring(9, 9), silent.apply(9))).isFalse();
        assertThat(equal(ring(9, 100_000), silent.apply(100_000))).isFalse();
    }

    /** Each node has two random parents, so no order of elimination is narrow. */
    private static Model wide(boolean swapParents, boolean swapRows) {
        Random random = new Random(1);
        BayesianNetwork.Builder network = BayesianNetwork.builder();
        for (int v = 0; v < 600; v++) {
            Variable node = new Variable("x" + v, 2, List.of());
            if (v < 2) {
                network.add(node, List.of(), new double[][] {{0.5, 0.5}});
                continue;
            }
            List<String> parents = new ArrayList<>(random.ints(0, v)
                    .distinct()
                    .limit(2)
                    .mapToObj(parent -> "x" + parent)
                    .toList());
            double[][] rows = {{0.1, 0.9}, {0.2, 0.8}, {0.3, 0.7}, {0.4, 0.6}};
            Collections.rotate(parents, swapParents ? 1 : 0);
            Collections.swap(Arrays.asList(rows), 1, swapRows ? 2 : 1);
            network.add(node, parents, rows);
        }
        return network.build();
    }

    @Test
    void aWideNetworkEqualsItsCopyWithTheParentsInAnotherOrder() {
        assertThat(equal(wide(false, false), wide(true, true))).isTrue();
        assertThatThrownBy(() -> equal(wide(false, false), wide(true, false))).isInstanceOf(RefusalException.class);
    }

    /** Seeded, and right code fails one seed in 1,000. A search from a random start draws 149 five times as often as 151. */
    @Test
    void everyPrimeIsDrawnAsOftenAsAnyOther() {
        Random random = new Random(1);
        Map<BigInteger, Long> counts = Stream.generate(() -> Equality.drawPrime(8, random))
                .limit(2300)
                .collect(Collectors.groupingBy(prime -> prime, Collectors.counting()));
        assertThat(counts).hasSize(23);
        assertThat(counts.values().stream()
                        .mapToDouble(count -> Math.pow(count - 100, 2) / 100)
                        .sum())
                .isLessThan(new ChiSquaredDistribution(null, 22).inverseCumulativeProbability(0.999));
    }
}
