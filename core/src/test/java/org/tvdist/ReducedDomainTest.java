package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.model.Circuit;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Sparsifier;
import org.tvdist.subset.SubsetsTest;

class ReducedDomainTest {
    private static final Options OPTIONS = Options.defaults().withSeed(1).withThreads(1);

    private static int cell(int[] outcome, int symbols) {
        return IntStream.range(0, outcome.length)
                .map(v -> outcome[v] * (int) Math.pow(symbols, v))
                .sum();
    }

    static Stream<Arguments> shapes() {
        return Stream.of(
                Arguments.of(Sample.Kind.MIXTURE, 7, 2, 12, new StandIn()),
                Arguments.of(Sample.Kind.MIXTURE, 1, 9, 3, new StandIn()),
                Arguments.of(Sample.Kind.HMM, 5, 3, 12, new StandIn.Blind()),
                Arguments.of(Sample.Kind.CIRCUIT, 8, 3, 30, new StandIn()),
                Arguments.of(Sample.Kind.AUTOMATON, 6, 2, 5, new StandIn()),
                Arguments.of(Sample.Kind.NETWORK, 8, 2, 12, new StandIn()));
    }

    /** Each of 24 means is held to 4.5 standard errors, so if they are normal the test fails by chance 1 in 6,000. */
    @ParameterizedTest
    @MethodSource("shapes")
    @Tag("slow")
    void isUnbiasedForSignedCombinationsOfTheComponents(
            Sample.Kind kind, int n, int symbols, int rows, Sparsifier sparsifier) {
        Random random = new Random(3);
        int[] sizes = IntStream.generate(() -> symbols).limit(n).toArray();
        double[][][] components = Sample.components(3, sizes, random);
        Sample p = Sample.mixture(new double[] {0.7, 0.3, 0}, components);
        Sample q = Sample.of(kind, n, symbols, random);
        List<double[]> parts = new ArrayList<>(List.of(q.probabilities()));
        Stream.of(components)
                .forEach(rowsOfOne -> parts.add(Sample.mixture(new double[] {1}, new double[][][] {rowsOfOne})
                        .probabilities()));
        double[][] queries = new double[4][parts.get(0).length];
        for (double[] query : queries) {
            parts.forEach(part -> Doubles.addMultiple(query, part, random.nextGaussian()));
        }
        List<SummaryStatistics> sums =
                Stream.generate(SummaryStatistics::new).limit(queries.length).toList();
        for (int seed = 0; seed < 800; seed++) {
            ReducedDomain domain = TotalVariation.reduce(
                    p.model(),
                    q.model(),
                    OPTIONS.withSparsifier(sparsifier).withRows(rows).withSeed(seed));
            assertThat(domain.size()).isLessThanOrEqualTo(rows);
            assertThat(domain.isComplete()).isFalse();
            for (int k = 0; k < queries.length; k++) {
                double[] query = queries[k];
                sums.get(k)
                        .addValue(IntStream.range(0, domain.size())
                                .mapToDouble(i -> Math.exp(domain.logWeight(i))
                                        * Math.abs(query[cell(domain.outcome(i), symbols)]))
                                .sum());
            }
        }
        for (int k = 0; k < queries.length; k++) {
            double truth = Arrays.stream(queries[k]).map(Math::abs).sum();
            double error =
                    sums.get(k).getStandardDeviation() / Math.sqrt(sums.get(k).getN());
            assertThat(error).isLessThan(0.08 * truth);
            assertThat(sums.get(k).getMean()).isCloseTo(truth, within(4.5 * error));
        }
    }

    @ParameterizedTest
    @EnumSource(Sample.Kind.class)
    void logsAreRightAndGiveTheDomainsOwnDistance(Sample.Kind kind) {
        Random random = new Random(4);
        Sample p = Sample.of(kind, 8, 3, random);
        Sample q = Sample.of(kind, 8, 3, random);
        double[] ofP = p.probabilities();
        double[] ofQ = q.probabilities();
        ReducedDomain domain = TotalVariation.reduce(p.model(), q.model(), OPTIONS.withRows(300));
        double sum = 0;
        Set<Integer> cells = new HashSet<>();
        for (int i = 0; i < domain.size(); i++) {
            int cell = cell(domain.outcome(i), 3);
            assertThat(cells.add(cell)).isTrue();
            assertThat(Math.exp(domain.logP(i))).isCloseTo(ofP[cell], within(1e-12 * ofP[cell]));
            assertThat(Math.exp(domain.logQ(i))).isCloseTo(ofQ[cell], within(1e-12 * ofQ[cell]));
            sum += Math.exp(domain.logWeight(i)) * Math.abs(ofP[cell] - ofQ[cell]) / 2;
        }
        assertThat(domain.distance()).isPositive().isCloseTo(sum, within(1e-10));
    }

    @ParameterizedTest
    @EnumSource(Sample.Kind.class)
    void aSmallPartIsListedWhole(Sample.Kind kind) {
        Sample p = Sample.of(kind, 6, 2, new Random(8));
        ReducedDomain domain = TotalVariation.reduce(p.model(), p.model(), OPTIONS.withKeep("4", "1"));
        Map<List<Integer>, Double> marginal = SubsetsTest.part(p, new int[] {1, 4}, Map.of());
        assertThat(domain.isComplete()).isTrue();
        assertThat(domain.distance()).isZero();
        assertThat(domain.variables())
                .extracting(variable -> variable.name().replace("x", ""))
                .containsExactly("1", "4");
        assertThat(IntStream.range(0, domain.size())
                        .mapToDouble(i -> Math.exp(domain.logWeight(i) + domain.logP(i)))
                        .sum())
                .isCloseTo(1, within(1e-12));
        for (int i = 0; i < domain.size(); i++) {
            assertThat(Math.exp(domain.logQ(i)))
                    .isCloseTo(
                            marginal.getOrDefault(
                                    Arrays.stream(domain.outcome(i)).boxed().toList(), 0.0),
                            within(1e-12));
        }
    }

    private static double[][] coins(int count, double heads) {
        return Collections.nCopies(count, new double[] {1 - heads, heads}).toArray(double[][]::new);
    }

    @Test
    void aLogFarBelowADoublesRangeIsNotMinusInfinity() {
        Circuit.Builder rare = Circuit.builder();
        rare.product(IntStream.range(0, 40).map(v -> rare.leaf(v, 1e200, 1e100)).toArray());
        ReducedDomain domain = TotalVariation.reduce(
                rare.build(), Mixture.builder().add(1, coins(40, 0.5)).build(), OPTIONS.withRows(50));
        for (int i = 0; i < domain.size(); i++) {
            assertThat(domain.logP(i))
                    .isCloseTo(
                            -100
                                    * Math.log(10)
                                    * IntStream.of(domain.outcome(i)).sum(),
                            within(1e-9));
        }
        assertThat(IntStream.range(0, domain.size())
                        .mapToDouble(domain::logP)
                        .min()
                        .orElseThrow())
                .isLessThan(-2000);
    }

    /** The models differ only in a class of weight 1e-40, on outcomes that the other class never gives. */
    @Test
    void aTinyDifferenceKeepsItsOutcomes() {
        Mixture p = Mixture.builder()
                .add(1, coins(30, 0))
                .add(1e-40, coins(30, 0.5))
                .build();
        Mixture q = Mixture.builder().add(1, coins(30, 0)).build();
        Circuit.Builder same = Circuit.builder();
        int[] classes = DoubleStream.of(0, 0.5)
                .mapToInt(heads -> same.product(IntStream.range(0, 30)
                        .map(v -> same.leaf(v, 1 - heads, heads))
                        .toArray()))
                .toArray();
        same.sum(classes, new double[] {1, 1e-40});
        for (Model first : List.of(p, same.build())) {
            assertThat(TotalVariation.reduce(first, q, OPTIONS.withRows(2000)).distance())
                    .isCloseTo(1e-40, withinPercentage(10));
        }
    }

    @Test
    void newWeightsComeBeforeTheEvidence() {
        Random random = new Random(6);
        double[][][] components = Sample.components(3, new int[] {3, 3, 3, 3}, random);
        Stream.of(components).forEach(rows -> rows[0] = Sample.row(3, random));
        Model fitted = Sample.mixture(new double[] {0.5, 0.5, 0}, components).model();
        ReducedDomain domain =
                TotalVariation.reduce(fitted, fitted, OPTIONS.withKeep("1", "3").withGiven("0", "1"));
        Map<List<Integer>, Double> p = SubsetsTest.part(
                Sample.mixture(new double[] {0.2, 0.2, 0.6}, components), new int[] {1, 3}, Map.of(0, 1));
        Map<List<Integer>, Double> q = SubsetsTest.part(
                Sample.mixture(new double[] {0.75, 0.25, 0}, components), new int[] {1, 3}, Map.of(0, 1));
        assertThat(domain.distance(new double[] {1, 1, 3}, new double[] {3, 1, 0}))
                .isPositive()
                .isCloseTo(SubsetsTest.apart(p, q), within(1e-12));
        assertThat(domain.distance(new double[] {1, 1, 3}, new double[] {2, 2, 6}))
                .isZero();
        assertThatThrownBy(() -> domain.distance(new double[] {1, 1, 1e-30}, new double[] {1, 1, 0}))
                .hasMessageContaining("rounding");
        assertThatThrownBy(() -> domain.distance(new double[] {1, 1}, new double[] {1, 1, 0}))
                .hasMessageContaining("P has 3 components");
        assertThatThrownBy(() -> domain.distance(new double[] {1, 1, 1}, new double[] {1, -1, 0}))
                .hasMessageContaining("negative");
    }

    @Test
    void thePapersScheduleKeepsItsM() {
        Model p = Mixture.builder().add(1, coins(20, 0.5)).build();
        Model q = Mixture.builder().add(1, coins(20, 0.4)).build();
        // 2 ln 2 · (3 · 20 / 0.05)² · ln(20 / 0.05) is 11,960,573.
        assertThat(TotalVariation.reduce(
                                p, q, OPTIONS.withSchedule(Schedule.PAPER).withConstant(1e-5))
                        .size())
                .isBetween(119, 120);
        assertThatThrownBy(() -> TotalVariation.reduce(p, q, OPTIONS.withSchedule(Schedule.PROVEN)))
                .hasMessageContaining("one run");
        assertThatThrownBy(() -> TotalVariation.reduce(p, q, OPTIONS.withMethod(Method.COUPLING)))
                .hasMessageContaining("only the method reduction");
        assertThatThrownBy(() -> TotalVariation.reduce(
                        p, q, OPTIONS.withSparsifier(new StandIn.KeepAll()).withRows(9)))
                .hasMessageContaining("keeps all");
    }
}
