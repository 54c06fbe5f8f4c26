package org.tvdist.baseline.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.TotalVariation;
import org.tvdist.baseline.Refits;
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

class CouplingTest {
    private static final Options COUPLING =
            Options.defaults().withMethod(Method.COUPLING).withThreads(1);

    /** Seeded. The rule allows 100 misses in 1,000, and has far fewer; at exactly η this would fail every other seed. */
    @ParameterizedTest
    @EnumSource(names = {"MIXTURE", "HMM", "NETWORK", "AUTOMATON"})
    @Tag("slow")
    void missesStayBelowEta(Sample.Kind kind) {
        Model p = Sample.of(kind, 4, 2, new Random(2)).model();
        Model q = new Refits(1, "1e-6", true).of(p);
        double distance = TotalVariation.between(p, q, Options.defaults().withMethod(Method.ENUMERATION))
                .estimate();
        long misses = LongStream.range(0, 1000)
                .mapToObj(seed -> TotalVariation.between(
                        p, q, COUPLING.withEpsilon(0.15).withEta(0.1).withSeed(seed)))
                .filter(found -> distance < found.lower().orElseThrow()
                        || distance > found.upper().orElseThrow())
                .count();
        assertThat(misses).isLessThanOrEqualTo(100);
    }

    /** Only the start differs, and the outcome shows it. Thousands of steps must neither underflow nor lose a digit. */
    @Test
    @Tag("slow")
    void aLongModelKeepsATinyDistance() {
        Probabilities moved = Probabilities.of(List.of(
                new BigDecimal("0.4").add(new BigDecimal("1e-250")),
                new BigDecimal("0.6").subtract(new BigDecimal("1e-250"))));
        List<Probabilities> stay = List.of(Probabilities.of(1, 0), Probabilities.of(0, 1));
        List<Probabilities> shown = List.of(Probabilities.of(0.3, 0.7, 0), Probabilities.of(0, 0.2, 0.8));
        List<Function<Probabilities, Model>> kinds = List.of(
                start -> new HiddenMarkovModel(List.of(), 3000, start, stay, shown),
                start -> new Mixture(
                        List.of(),
                        start,
                        shown.stream()
                                .map(row -> Collections.nCopies(3000, row))
                                .toList()),
                start -> Networks.of(new MarkovChain(
                        List.of(), 3000, start, List.of(Probabilities.of(0.3, 0.7), Probabilities.of(0.5, 0.5)))),
                start -> Networks.toCircuit(Networks.of(new MarkovChain(
                        List.of(), 1000, start, List.of(Probabilities.of(0.3, 0.7), Probabilities.of(0.5, 0.5))))));
        for (Function<Probabilities, Model> kind : kinds) {
            assertThat(TotalVariation.between(
                                    kind.apply(Probabilities.of(0.4, 0.6)),
                                    kind.apply(moved),
                                    COUPLING.withEta(1e-6).withSeed(1))
                            .estimate())
                    .isCloseTo(1e-250, withinPercentage(5));
        }
    }

    /** Sums of odd and of even parity have the same marginals and the same weights, at every level. */
    private static Circuit parity(int bits) {
        Circuit.Builder circuit = Circuit.builder();
        int[] by = {circuit.leaf(0, 1, 0), circuit.leaf(0, 0, 1)};
        for (int v = 1; v < bits; v++) {
            int[] bit = {circuit.leaf(v, 1, 0), circuit.leaf(v, 0, 1)};
            int[] below = by;
            by = IntStream.range(0, 2)
                    .map(odd -> circuit.sum(
                            new int[] {circuit.product(below[odd], bit[0]), circuit.product(below[1 - odd], bit[1])},
                            new double[] {1, 1}))
                    .toArray();
        }
        int free = circuit.leaf(bits, 1, 1);
        circuit.sum(new int[] {circuit.product(by[0], free), circuit.product(by[1], free)}, new double[] {1, 1});
        return circuit.build();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void gatesWithEqualMarginalsStillFindTheirPartners(long seed) {
        Circuit p = parity(5);
        assertThat(CircuitRemainder.between(Alignment.of(p, new Refits(seed, "1e-9", true).of(p)))
                        .mass())
                .isLessThan(1e-7);
    }

    /** Only the start differs. A table for each step would take 2 GB, twice the tests' heap. Seeded, at η = 1e-6. */
    @Test
    void aWideChainsTablesDoNotGrowWithItsLength() {
        double[] even = DoubleStream.generate(() -> 0.01).limit(100).toArray();
        double[] moved = even.clone();
        moved[0] = 0.010000001;
        moved[1] = 0.009999999;
        double[][] moves = Collections.nCopies(100, even).toArray(double[][]::new);
        Estimate estimate = TotalVariation.between(
                MarkovChain.of(3000, even, moves),
                MarkovChain.of(3000, moved, moves),
                COUPLING.withEta(1e-6).withSeed(1));
        assertThat(estimate.estimate()).isCloseTo(1e-9, withinPercentage(5));
    }

    /** One product written as two, which no pairing can see. */
    @Test
    void aPoorPairingIsPredictedAndAutoMovesOn() {
        DoubleFunction<double[][]> rows = heads -> IntStream.range(0, 40)
                .mapToObj(v -> v == 0 ? new double[] {heads, 1 - heads} : new double[] {0.5, 0.5})
                .toArray(double[][]::new);
        Model p = Mixture.builder()
                .add(0.5, rows.apply(0.25))
                .add(0.5, rows.apply(0.75))
                .build();
        Model q = Mixture.builder().add(1, rows.apply(0.5 + 0x1p-40)).build();
        Estimate estimate =
                TotalVariation.between(p, q, Options.defaults().withSeed(1).withEta(1e-6));
        assertThat(estimate.method()).isEqualTo(Method.REDUCTION);
        assertThat(estimate.estimate()).isCloseTo(0x1p-40, withinPercentage(5));
        assertThatThrownBy(() -> TotalVariation.between(p, q, COUPLING.withSeed(1)))
                .hasMessageContainingAll("coupling", "samples");
    }

    /** The row that differs most is never reached, so the telescoping bound sees nothing, and elimination takes over. */
    @Test
    void aRowThatIsNeverReachedDoesNotHideASmallDistance() {
        BiFunction<Double, Double, Model> network = (unreached, heads) -> BayesianNetwork.builder()
                .add(Variable.of("a", "x", "y"), List.of(), new double[][] {{1, 0}})
                .add(Variable.of("b", "x", "y"), List.of("a"), new double[][] {
                    {heads, 1 - heads}, {unreached, 1 - unreached}
                })
                .build();
        assertThat(TotalVariation.between(
                                network.apply(0.125, 0.5),
                                network.apply(0.875, 0.5 + 0x1p-40),
                                COUPLING.withSeed(1).withEta(1e-6))
                        .estimate())
                .isCloseTo(0x1p-40, withinPercentage(5));
    }
}
