package org.tvdist.baseline.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.baseline.cap.Cap;
import org.tvdist.job.Answer;
import org.tvdist.job.CostAllowance;
import org.tvdist.job.Job;
import org.tvdist.work.Operation;
import org.tvdist.work.TimeUp;
import org.tvdist.work.Work;

class BettingMeanTest {
    private static final Options OPTIONS = Options.defaults().withSeed(1).withThreads(1);
    private final Job job = new Job(OPTIONS);

    private static BettingMean mean(Job job, int batch, double rounding, BettingMean.Sampler sampler) {
        return new BettingMean(job, "test", new BettingMean.Source(batch, Work.NONE, rounding, observer -> sampler));
    }

    /** Each law maps a uniform number to a sample. */
    static Stream<Arguments> laws() {
        return Stream.of(
                Arguments.of(Named.<DoubleUnaryOperator>of("a fair coin", u -> u < 0.5 ? 1 : 0), 0.5),
                Arguments.of(Named.<DoubleUnaryOperator>of("a rare one", u -> u < 0.01 ? 1 : 0), 0.01),
                Arguments.of(Named.<DoubleUnaryOperator>of("a rare zero", u -> u < 0.25 ? 0 : 1), 0.75),
                Arguments.of(
                        Named.<DoubleUnaryOperator>of(
                                "a third of the mean in one sample of 2,000", u -> u < 5e-4 ? 1 : 1e-3),
                        5e-4 + 1e-3 * (1 - 5e-4)),
                Arguments.of(
                        Named.<DoubleUnaryOperator>of("a tail without a variance", u -> Math.min(1, 1e-3 / u)),
                        1e-3 * (1 + Math.log(1e3))));
    }

    /** Seeded. The rule allows 100 misses in 1,000; more than 130 has a chance of 1 in 1,000, and it has far fewer. */
    @ParameterizedTest
    @MethodSource("laws")
    @Tag("slow")
    void missesStayBelowEta(DoubleUnaryOperator law, double truth) {
        int misses = 0;
        for (long seed = 0; seed < 1000; seed++) {
            Job own = new Job(OPTIONS.withSeed(seed).withEpsilon(0.2).withEta(0.1));
            Answer found = mean(
                            own,
                            16,
                            0,
                            (values, random) -> Arrays.setAll(values, i -> law.applyAsDouble(random.nextDouble())))
                    .estimate(1);
            assertThat(found.value()).isBetween(0.8 * found.upper() - 1e-12, 1.2 * found.lower() + 1e-12);
            // The hardest law needs about 40,000. Stakes that left a debt after a bad start would need millions.
            assertThat(found.rows()).isLessThan(400_000);
            misses += truth < found.lower() || truth > found.upper() ? 1 : 0;
        }
        assertThat(misses).isLessThanOrEqualTo(100);
    }

    /**
     * Samples that are all x could come from a law that is 1 with chance p instead, so no valid upper end excludes that
     * law before (1 − p)^n is down to η/2. The rule comes within 15% of that, so a smaller threshold would fail here.
     */
    @Test
    void theUpperEndIsNearlyTheLeastThatAnyRuleCouldGive() {
        Answer found =
                mean(job, 8, 0, (values, random) -> Arrays.fill(values, 0.01)).estimate(1);
        double chance = (found.upper() - 0.01) / 0.99;
        assertThat(found.rows() * -Math.log1p(-chance) / Math.log(2 / 0.05)).isBetween(1.0, 1.15);
    }

    /** In the same way, such samples could come from a law that is 0 with chance p. */
    @Test
    void theLowerEndIsNearlyTheLargestThatAnyRuleCouldGive() {
        Answer found = mean(new Job(OPTIONS.withEpsilon(0.002)), 8, 0, (values, random) -> Arrays.fill(values, 0.99))
                .estimate(1);
        assertThat(found.rows() * -Math.log(found.lower() / 0.99) / Math.log(2 / 0.05))
                .isBetween(1.0, 1.15);
    }

    /** For a light tail, no rule can do with fewer than 2σ² ln(2/η) / gap² samples. The prediction should be near too. */
    @Test
    void aCoinNeedsAboutAsManySamplesAsItsVarianceSays() {
        BettingMean mean =
                mean(new Job(OPTIONS.withEpsilon(0.01)), 8, 0, (values, random) -> Arrays.setAll(values, i -> i % 2));
        double least = 2 * 0.25 * Math.log(2 / 0.05) / Math.pow(0.5 * 0.01 / 1.01, 2);
        assertThat(mean.cost() / mean.source().cost() / least).isBetween(0.95, 1.1);
        assertThat(mean.estimate(1).rows() / least).isBetween(0.99, 1.1);
    }

    @Test
    void theScaleAndTheRoundingReachBothEnds() {
        BettingMean.Sampler ones = (values, random) -> Arrays.fill(values, 0.5);
        Answer found = mean(job, 8, 0.02, ones).estimate(1e-200);
        assertThat(found.value()).isEqualTo(0.5e-200);
        assertThat(found.lower()).isBetween(0.5e-200 / 1.05, 0.48e-200);
        assertThat(found.upper()).isBetween(0.52e-200, 0.5e-200 / 0.95);
        assertThatThrownBy(() -> mean(job, 128, 0.1, ones).estimate(1))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("test", "rounding");
    }

    @Test
    void aLuckyPilotIsFoundOutBeforeAnySampleCounts() {
        AtomicInteger batches = new AtomicInteger();
        BettingMean mean = mean(job, 128, 0, (values, random) -> {
            Arrays.fill(values, 1e-6);
            values[0] = batches.getAndIncrement() == 0 ? 1 : values[0];
        });
        double predicted = mean.cost();
        job.allow(new CostAllowance(predicted, 3 * predicted));
        assertThatThrownBy(() -> mean.estimate(1)).isInstanceOf(Job.Overrun.class);
        assertThat(128.0 * batches.get()).isLessThan(predicted / mean.source().cost() / 100);
    }

    /** The main stakes are a billion times too small for these few samples. The standard error is 0.0016. */
    @Test
    void aJobThatIsStoppedFarShortOfEpsilonStillHasAUsefulInterval() {
        AtomicInteger batches = new AtomicInteger();
        Job endless = new Job(OPTIONS.withEpsilon(1e-9).withTimeLimit(Duration.ofDays(1)));
        Answer found = mean(endless, 128, 0, (values, random) -> {
                    Arrays.setAll(values, i -> i % 2);
                    if (batches.getAndIncrement() == 800) {
                        throw new TimeUp();
                    }
                })
                .estimate(1);
        assertThat(found.converged()).isFalse();
        assertThat(found.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(found.lower()).isBetween(0.485, 0.496);
        assertThat(found.upper()).isBetween(0.504, 0.515);
    }

    /** A repeated seed would count one batch twice, and narrow the interval for nothing. */
    @Test
    void noTwoBatchesShareASeed() {
        Set<Long> seen = new HashSet<>();
        mean(job, 8, 0, (values, random) -> {
                    assertThat(seen.add(random.nextLong())).isTrue();
                    Arrays.setAll(values, i -> i == 0 ? 0.1 : 0);
                })
                .estimate(1);
        assertThat(seen).hasSizeGreaterThan(500);
    }

    /** Both are set up first, as under auto. The second may use only a fortieth of η, by the rule of the tests above. */
    @Test
    void aSecondAttemptHasWhatIsLeftOfEtaAndSamplesOfItsOwn() {
        List<Long> draws = new ArrayList<>();
        BettingMean.Sampler constant = (values, random) -> {
            draws.add(random.nextLong());
            Arrays.fill(values, 0.01);
        };
        BettingMean first = mean(job, 8, 0, constant);
        BettingMean second = mean(job, 8, 0, constant);
        first.estimate(1);
        Set<Long> ofFirst = new HashSet<>(draws);
        draws.clear();
        Answer found = second.estimate(1);
        double chance = (found.upper() - 0.01) / 0.99;
        assertThat(found.rows() * -Math.log1p(-chance) / Math.log(2 / (0.05 / 40)))
                .isBetween(1.0, 1.15);
        // Only the pilots, which come first and do not count, may be alike.
        assertThat(draws.subList(draws.size() - (int) found.rows() / 8, draws.size()))
                .doesNotContainAnyElementsOf(ofFirst);
    }

    /** The pilot's samples are all alike and the later ones are rare, so the promise breaks only once samples count. */
    @Test
    void aMeanThatGivesWayAfterItsPilotResumesOnTheSameShareOfEta() {
        Function<Job, BettingMean> deceptive = own -> mean(
                own,
                8,
                0,
                (values, random) -> Arrays.setAll(
                        values, i -> own.nextAttempt().number() == 0 ? 0.05 : random.nextInt(1000) == 0 ? 1 : 0));
        BettingMean mean = deceptive.apply(job);
        job.allow(new CostAllowance(mean.cost(), mean.cost()));

        assertThatThrownBy(() -> mean.estimate(1)).isInstanceOf(Job.Overrun.class);
        assertThat(job.nextAttempt().number()).isEqualTo(1);
        job.allow(CostAllowance.UNLIMITED);
        assertThat(mean.estimate(1)).isEqualTo(deceptive.apply(new Job(OPTIONS)).estimate(1));
        assertThat(job.nextAttempt().number()).isEqualTo(1);
    }

    /** Every sample is cut off, so the bets alone are sure of the cap, and only its loss reaches the true mean. */
    @Test
    void theIntervalAllowsForWhatACapLoses() {
        BettingMean.Source constant = new BettingMean.Source(
                64, Work.of(Operation.DRAW, 1), 0, observer -> (values, random) -> Arrays.fill(values, 0.02));
        Cap cap = new Cap(0.0195, 0.0005);
        Answer answer = new BettingMean(new Job(Options.defaults().withSeed(1)), "test", constant.capped(cap))
                .estimate(cap.value());
        assertThat(answer.value()).isCloseTo(0.0195, within(1e-12));
        assertThat(answer.upper()).isCloseTo(0.02, within(1e-12));
    }
}
