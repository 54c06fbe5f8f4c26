package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.baseline.coupling.RejectionWitnesses;
import org.tvdist.baseline.enumeration.EnumeratedWitnesses;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.job.WitnessSampler;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.WalkedWitnesses;

class WitnessesTest {
    private static final int DRAWS = 3000;

    static Stream<Arguments> ways() {
        return Stream.of(Sample.Kind.values())
                .flatMap(kind ->
                        Stream.of("plain", "coupled", "listed", "walked").map(way -> Arguments.of(kind, way)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "coupled", "listed", "walked"})
    void eachWayDrawsInProportionForAMixture(String way) {
        eachWayDrawsInProportionToTheDifference(Sample.Kind.MIXTURE, way);
    }

    /** 32 tests of at most 162 counts, each held to a binomial tail of 1e-8, fail by chance 1 in 10,000. */
    @ParameterizedTest
    @MethodSource("ways")
    @Tag("slow")
    void eachWayDrawsInProportionToTheDifference(Sample.Kind kind, String way) {
        Random random = new Random(2);
        Sample p = Sample.of(kind, 4, 3, random);
        Sample q = Sample.of(kind, 4, 3, random);
        Pair pair = Alignment.of(p.model(), q.model());
        Job job = new Job(Options.defaults().withSeed(1));
        double distance = p.distance(q);
        WitnessSampler differences = switch (way) {
            case "plain" -> RejectionWitnesses.plain(pair, job, distance);
            case "coupled" -> RejectionWitnesses.coupled(pair, job, distance);
            case "listed" -> new EnumeratedWitnesses(pair, job, distance);
            default -> new WalkedWitnesses(new Problem(pair), job);
        };
        List<int[]> drawn = differences.draw(DRAWS);
        assertThat(drawn).hasSize(2 * DRAWS);
        double[] ofP = p.probabilities();
        double[] ofQ = q.probabilities();
        int[][] counts = new int[2][ofP.length];
        IntStream.range(0, drawn.size())
                .forEach(i -> counts[i / DRAWS][Cells.index(new int[] {3, 2, 1, 0}, pair.sizes(), drawn.get(i))]++);
        for (int side = 0; side < 2; side++) {
            for (int cell = 0; cell < ofP.length; cell++) {
                double share = Math.min(1, Math.max(0, (1 - 2 * side) * (ofP[cell] - ofQ[cell])) / distance);
                BinomialDistribution law = new BinomialDistribution(null, DRAWS, share);
                assertThat(counts[side][cell])
                        .isBetween(law.inverseCumulativeProbability(1e-8), law.inverseCumulativeProbability(1 - 1e-8));
            }
        }
    }

    /** The last of 200 coins is moved by 1e-100, so it alone decides the side, and the ratio is 1 ± 2e-100. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REDUCTION", "COUPLING", "DETERMINISTIC"})
    void aTinyRatioKeepsItsDigits(Method method) {
        BigDecimal half = new BigDecimal("0.5");
        BigDecimal gap = new BigDecimal("1e-100");
        List<Probabilities> fair = Collections.nCopies(200, Probabilities.of(0.5, 0.5));
        List<Probabilities> moved = new ArrayList<>(fair);
        moved.set(199, Probabilities.of(List.of(half.add(gap), half.subtract(gap))));
        Model p = new Mixture(List.of(), Probabilities.of(1), List.of(moved));
        Model q = new Mixture(List.of(), Probabilities.of(1), List.of(fair));
        Options options = Options.defaults().withSeed(1).withMethod(method);
        Estimate estimate = TotalVariation.between(p, q, options.withWitnesses(2));
        assertThat(estimate.witnesses())
                .extracting(witness -> witness.states().get("199"))
                .containsExactly("0", "0", "1", "1");
        assertThat(estimate.witnesses().get(0).logRatio()).isCloseTo(2e-100, withinPercentage(1e-9));
        assertThat(estimate.witnesses().get(3).logRatio()).isCloseTo(-2e-100, withinPercentage(1e-9));
        assertThat(estimate.witnesses().get(0).logQ()).isCloseTo(-200 * Math.log(2), within(1e-10));
        assertThat(estimate.estimate())
                .isEqualTo(TotalVariation.between(p, q, options).estimate());
    }

    @Test
    void anImpossibleOutcomeHasAnInfiniteRatioAndEqualModelsHaveNoWitness() {
        Model p = Mixture.builder()
                .variables(Variable.of("sky", "clear", "grey"))
                .add(1, new double[][] {{1, 0}})
                .build();
        Model q = Mixture.builder().add(1, new double[][] {{0.5, 0.5}}).build();
        Options options = Options.defaults().withWitnesses(1);
        assertThat(TotalVariation.between(p, q, options).witnesses().get(1)).satisfies(witness -> {
            assertThat(witness.states()).isEqualTo(Map.of("sky", "grey"));
            assertThat(witness.logRatio()).isEqualTo(Double.NEGATIVE_INFINITY);
        });
        assertThat(TotalVariation.between(p, p, options).witnesses()).isEmpty();
    }
}
