package org.tvdist.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.TotalVariation;
import org.tvdist.baseline.deterministic.Deterministic;
import org.tvdist.exact.Problem;
import org.tvdist.job.CostAllowance;
import org.tvdist.job.Job;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

/** Each proven method's interval, against the listed outcomes. Seeded, at η = 1e-6: right code fails one seed in 30,000. */
class IntervalsTest {
    @ParameterizedTest
    @CsvSource({
        "DETERMINISTIC, PRODUCT, PRODUCT, 1e-4",
        "DETERMINISTIC, MARKOV, MARKOV, 1e-4",
        "DETERMINISTIC, PRODUCT, MARKOV, 1e-3",
        "COUPLING, NETWORK, NETWORK, 0.05",
        "COUPLING, MARKOV, PRODUCT, 0.05",
        "MONTE_CARLO, MIXTURE, MIXTURE, 0.05",
        "MONTE_CARLO, HMM, CIRCUIT, 0.1"
    })
    void holdsTheDistanceAndIsWithinEpsilonOfBothEnds(
            Method method, Sample.Kind first, Sample.Kind second, double epsilon) {
        Random random = new Random(1);
        for (int pair = 0; pair < 4; pair++) {
            Sample p = Sample.of(first, 5, 3, random);
            Sample q = Sample.of(second, 5, 3, random);
            Estimate estimate = TotalVariation.between(p.model(), q.model(), seeded(method, epsilon));
            double lower = estimate.lower().orElseThrow();
            double upper = estimate.upper().orElseThrow();
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
            assertThat(p.distance(q)).isBetween(lower - 1e-14, upper + 1e-14);
            assertThat(estimate.estimate())
                    .isBetween(lower, upper)
                    .isBetween((1 - epsilon) * upper, (1 + epsilon) * lower);
        }
    }

    /** The number of heads decides, so the distance is a sum over it. */
    @ParameterizedTest
    @CsvSource({"DETERMINISTIC, 0.003", "COUPLING, 0.1"})
    void holdsOnManySmallSteps(Method method, double epsilon) {
        double distance = IntStream.rangeClosed(0, 60)
                        .mapToDouble(heads -> Math.abs(new BinomialDistribution(null, 60, 0.3).probability(heads)
                                - new BinomialDistribution(null, 60, 0.32).probability(heads)))
                        .sum()
                / 2;
        Estimate estimate = TotalVariation.between(coins(60, 0.3), coins(60, 0.32), seeded(method, epsilon));
        assertThat(distance)
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        assertThat(estimate.estimate()).isCloseTo(distance, withinPercentage(100 * epsilon));
    }

    /** With one step both bounds are the distance, so only the allowance for rounding parts them. */
    @Test
    void deterministicAllowsForRoundingOnBothSidesAndCanGiveWay() {
        Options options = Options.defaults().withMethod(Method.DETERMINISTIC);
        Estimate estimate = TotalVariation.between(coins(1, 0.5), coins(1, 0.25), options);
        assertThat(estimate.lower().orElseThrow()).isStrictlyBetween(0.25 - 1e-14, 0.25 - 5e-16);
        assertThat(estimate.upper().orElseThrow()).isStrictlyBetween(0.25 + 5e-16, 0.25 + 1e-14);
        Job hurried = new Job(options);
        hurried.allow(new CostAllowance(1, 1));
        assertThatThrownBy(
                        new Deterministic(new Problem(Alignment.of(coins(9, 0.5), coins(9, 0.4))), hurried)::estimate)
                .isInstanceOf(Job.Overrun.class);
    }

    private static Model coins(int count, double heads) {
        return Mixture.builder()
                .add(
                        1,
                        Collections.nCopies(count, new double[] {heads, 1 - heads})
                                .toArray(double[][]::new))
                .build();
    }

    private static Options seeded(Method method, double epsilon) {
        return Options.defaults()
                .withMethod(method)
                .withEpsilon(epsilon)
                .withEta(1e-6)
                .withSeed(1)
                .withThreads(1);
    }
}
