package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded, at η = 1e-6: with under 1,000 estimates here, right code fails fewer than one seed in 1,000. */
class SamplingTest {
    private static final Options OPTIONS = Options.defaults().withEta(1e-6).withSeed(1);

    private static void assertHolds(Sample p, Sample q, Options options, Guarantee guarantee) {
        Estimate estimate = TotalVariation.between(p.model(), q.model(), options);
        double distance = p.distance(q);
        assertThat(estimate.guarantee()).isIn(guarantee, Guarantee.EXACT);
        assertThat(estimate.estimate()).isCloseTo(distance, withinPercentage(100 * options.epsilon()));
        assertThat(distance)
                .isBetween(
                        estimate.lower().orElseThrow() - 1e-9, estimate.upper().orElseThrow() + 1e-9);
    }

    @Property(seed = "11", tries = 10)
    void reductionAndMonteCarloFitAFewKinds(@ForAll Sample.Kind first, @ForAll Sample.Kind second, @ForAll long seed) {
        reductionAndMonteCarloFitAnyTwoKinds(first, second, seed);
    }

    @Property(seed = "1", tries = 80)
    @Tag("slow")
    void reductionAndMonteCarloFitAnyTwoKinds(
            @ForAll Sample.Kind first, @ForAll Sample.Kind second, @ForAll long seed) {
        Random random = new Random(seed);
        Sample p = Sample.of(first, 12, 2, random);
        Sample q = Sample.of(second, 12, 2, random);
        assertHolds(p, q, OPTIONS.withEpsilon(0.02).withSchedule(Schedule.ADAPTIVE), Guarantee.EMPIRICAL);
        assertHolds(p, q, OPTIONS.withEpsilon(0.02).withMethod(Method.MONTE_CARLO), Guarantee.PROVEN);
    }

    @Property(seed = "2", tries = 60)
    void couplingAndDeterministicFitTheirKinds(@ForAll boolean chain, @ForAll boolean otherChain, @ForAll long seed) {
        Random random = new Random(seed);
        Sample p = Sample.of(chain ? Sample.Kind.MARKOV : Sample.Kind.PRODUCT, 4, 3, random);
        Sample q = Sample.of(otherChain ? Sample.Kind.MARKOV : Sample.Kind.PRODUCT, 4, 3, random);
        assertHolds(p, q, OPTIONS.withEpsilon(1e-3).withMethod(Method.DETERMINISTIC), Guarantee.PROVEN);
        assertHolds(p, q, OPTIONS.withEpsilon(0.02).withMethod(Method.COUPLING), Guarantee.PROVEN);
        assertHolds(
                Sample.of(Sample.Kind.NETWORK, 4, 3, random),
                Sample.of(Sample.Kind.NETWORK, 4, 3, random),
                OPTIONS.withEpsilon(0.02).withMethod(Method.COUPLING),
                Guarantee.PROVEN);
    }

    private static List<Sample> pair(Sample.Kind kind, int n) {
        Random random = new Random(7);
        return List.of(Sample.of(kind, n, 2, random), Sample.of(kind, n, 2, random));
    }

    private static Sample.Kind kindFor(Method method) {
        return method == Method.ZONOTOPE || method == Method.RECURSIVE_COUPLING
                ? Sample.Kind.PRODUCT
                : Sample.Kind.MARKOV;
    }

    private static Estimate between(List<Sample> pair, Options options) {
        return TotalVariation.between(pair.get(0).model(), pair.get(1).model(), options);
    }

    @ParameterizedTest
    @EnumSource(names = {"HMM", "AUTOMATON"})
    void theProvenScheduleHoldsOnAChainAndOnATree(Sample.Kind kind) {
        List<Sample> pair = pair(kind, 12);
        assertHolds(pair.get(0), pair.get(1), OPTIONS.withEpsilon(0.4).withSchedule(Schedule.PROVEN), Guarantee.PROVEN);
    }

    @ParameterizedTest
    @EnumSource(value = Method.class, names = "ENUMERATION", mode = EnumSource.Mode.EXCLUDE)
    void threadsDoNotChangeTheResult(Method method) {
        List<Sample> pair = pair(kindFor(method), 40);
        Options options = OPTIONS.withMethod(method).withEpsilon(0.01);
        assertThat(between(pair, options.withThreads(5)).toString())
                .isEqualTo(between(pair, options.withThreads(1)).toString());
    }

    @Test
    void singleRunsAndUniformSamplingClaimNothing() {
        List<Sample> pair = pair(Sample.Kind.HMM, 14);
        Options paper = OPTIONS.withSchedule(Schedule.PAPER).withConstant(1e-5);
        for (Options options : List.of(OPTIONS.withRows(1000), OPTIONS.withSparsifier(new StandIn.Blind()), paper)) {
            Estimate estimate = between(pair, options);
            assertThat(estimate.guarantee()).isEqualTo(Guarantee.NONE);
            assertThat(estimate.lower()).isEmpty();
            assertThat(estimate.estimate()).isCloseTo(pair.get(0).distance(pair.get(1)), withinPercentage(30));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aJobStoppedAtOnceClaimsNothing(Method method) {
        Estimate estimate =
                between(pair(kindFor(method), 16), OPTIONS.withMethod(method).withTimeLimit(Duration.ofNanos(1)));
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.NONE);
        assertThat(List.of(estimate.lower().orElseThrow(), estimate.upper().orElseThrow()))
                .containsExactly(0.0, 1.0);
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"REDUCTION", "MONTE_CARLO"})
    void aJobStoppedMidwayStillHoldsTheDistance(Method method) {
        List<Sample> pair = pair(Sample.Kind.HMM, 14);
        Estimate estimate =
                between(pair, OPTIONS.withMethod(method).withEpsilon(1e-8).withTimeLimit(Duration.ofMillis(150)));
        assertThat(estimate.converged() && estimate.guarantee() != Guarantee.EXACT)
                .isFalse();
        assertThat(pair.get(0).distance(pair.get(1)))
                .isBetween(
                        estimate.lower().orElseThrow() - 1e-9, estimate.upper().orElseThrow() + 1e-9);
    }

    @Test
    void jobsThatCannotFitAreRefused() {
        List<Sample> pair = pair(Sample.Kind.HMM, 100);
        assertThatThrownBy(() -> between(pair, OPTIONS.withSparsifier("exact")))
                .hasMessageContaining("1.3e+30 outcomes");
        assertThatThrownBy(() -> between(pair, OPTIONS.withSchedule(Schedule.PAPER)))
                .hasMessageContainingAll("rows", "GiB", "Schedule.ADAPTIVE");
        assertThatThrownBy(() ->
                        between(pair, OPTIONS.withSchedule(Schedule.PROVEN).withSparsifier(new StandIn.Blind())))
                .hasMessageContaining("certified");
    }
}
