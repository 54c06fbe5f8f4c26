package org.tvdist.reduction.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Sample;
import org.tvdist.Schedule;
import org.tvdist.StandIn;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Doubles;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.TimeUp;

/** Whole jobs. Seeded, at η = 1e-4: right code fails about one seed in 1,000. */
class AdaptiveScheduleTest {
    private static final Needle COINS = Needle.coins(200, 0.02);
    private static final Options OPTIONS = Options.defaults()
            .withSchedule(Schedule.ADAPTIVE)
            .withEta(1e-4)
            .withSeed(1)
            .withThreads(1);

    private static void assertReachesEpsilon(Estimate estimate, double distance) {
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EMPIRICAL);
        assertThat(estimate.runs()).isEqualTo(1);
        double lower = estimate.lower().orElseThrow();
        double upper = estimate.upper().orElseThrow();
        assertThat(distance).isBetween(lower, upper);
        assertThat(estimate.estimate())
                .isCloseTo((lower + upper) / 2, withinPercentage(1e-9))
                .isLessThanOrEqualTo((1 + estimate.epsilon()) * lower);
    }

    @Test
    void walkersGoOnUntilTheIntervalIsWithinEpsilonAndNotMuchLonger() {
        Estimate estimate = COINS.estimate(OPTIONS.withEpsilon(0.02));
        assertReachesEpsilon(estimate, COINS.distance());
        assertThat(estimate.upper().orElseThrow() / estimate.estimate()).isGreaterThan(1.017);
    }

    @ParameterizedTest
    @EnumSource(names = {"HMM", "AUTOMATON"})
    void anOrdinaryPairIsHeldUnderEitherKindOfDraw(Sample.Kind kind) {
        Needle pair = Needle.ordinary(kind, 14, 2, 7);
        for (StandIn sparsifier : List.of(new StandIn(), new StandIn.Pivotal())) {
            assertReachesEpsilon(pair.estimate(OPTIONS.withEpsilon(0.02).withSparsifier(sparsifier)), pair.distance());
        }
    }

    /** Each of the 800 steps has the variance S/m, so the first 256 rows give a total above 6. */
    @Test
    void theRowsKeepTheTotalVarianceBelowOne() {
        Job job = new Job(OPTIONS);
        CommonTree common = Needle.coins(800, 0.01).common();
        Run run = new SmallRuns(new Reducer<>(new Doubles(), common, new StandIn(), job), common, 0, job)
                .next(Guarantee.EMPIRICAL);
        assertThat(run.tally().variance()).isBetween(0.4, 1.0);
    }

    /** It spends a tenth of its budget, so its draws are noisier than it says. */
    @Test
    void skewedWeightsGetMoreRows() {
        Set<Integer> budgets = new HashSet<>();
        Sparsifier thrifty = new StandIn() {
            @Override
            public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
                budgets.add(budget);
                super.draw(rows, sensitivities, budget / 10, random, kept);
            }
        };
        assertReachesEpsilon(COINS.estimate(OPTIONS.withSparsifier(thrifty)), COINS.distance());
        assertThat((long) Collections.max(budgets))
                .isGreaterThan(3 * COINS.estimate(OPTIONS).rows());
    }

    /** Its draws never span the features, and nothing draws in its place. */
    @Test
    void aSparsifierThatKeepsLosingAClassIsRefused() {
        Sparsifier oneRow = new StandIn() {
            @Override
            public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
                kept.keep(random.nextInt(rows.count()), rows.count());
            }
        };
        assertThatThrownBy(() -> Needle.onChain(8, 60).estimate(OPTIONS.withSparsifier(oneRow)))
                .hasMessageContaining("keeps losing every row of one direction");
    }

    /** Keeps 24 rows whatever its budget, so its weights stay skewed. */
    private static class Stubborn extends StandIn {
        @Override
        public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
            super.draw(rows, sensitivities, 24, random, kept);
        }
    }

    @Test
    void weightsThatNeverSettleEndInARefusal() {
        assertThatThrownBy(() -> COINS.estimate(OPTIONS.withSparsifier(new Stubborn())))
                .isInstanceOf(RefusalException.class)
                .hasMessageMatching(".*(needs a run of .* rows|keeps losing).*");
    }

    @Test
    void aSamplerThatClaimsNothingIsGivenUpInstead() {
        Estimate estimate = COINS.estimate(OPTIONS.withSparsifier(new Stubborn() {
            @Override
            public boolean seesAllMass() {
                return false;
            }
        }));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.NONE);
        assertThat(estimate.stopped()).isTrue();
    }

    private static Estimate stoppedAt(String where, long walkers) {
        return COINS.estimate(OPTIONS.withEpsilon(0.01).withProgress((stage, done, total) -> {
            if (stage.equals(where) && done >= walkers) {
                throw new TimeUp();
            }
        }));
    }

    @ParameterizedTest
    @CsvSource({"pilot walks, 16", "walks, 48"})
    void fewFinishedWalkersProveALowerBound(String stage, long walkers) {
        Estimate estimate = stoppedAt(stage, walkers);
        assertThat(estimate.stopped()).isTrue();
        assertThat(estimate.walks()).isEqualTo(walkers);
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(estimate.lower().orElseThrow()).isBetween(COINS.distance() / 3, COINS.distance());
        assertThat(estimate.upper().orElseThrow()).isEqualTo(1);
    }

    @Test
    void moreOfThemGiveAWideInterval() {
        Estimate estimate = stoppedAt("walks", 96);
        assertThat(estimate.stopped()).isTrue();
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EMPIRICAL);
        assertThat(COINS.distance())
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        assertThat(estimate.upper().orElseThrow() / estimate.estimate()).isBetween(1.1, 1.2);
    }

    @Test
    void theIntervalIsTheOneThatTheManualStates() {
        Job job = new Job(OPTIONS);
        Needle pair = Needle.onChain(2, 10);
        Run run = pair.run(new StandIn(), Sizes.least(false), 1, 1e9, job);
        WeightSample sample = new WeightSample(pair.walks(run, JoinSampler.Effort.byRows(1), job));
        double[] weights =
                IntStream.range(0, 64).mapToDouble(i -> i % 2 == 0 ? 1.8 : 2.2).toArray();
        sample.add(new Walkers.Batch(weights, weights, 0.03, new int[0][]));
        double spread = new TDistribution(null, 63).inverseCumulativeProbability(1 - 0.05 / 8) * 0.1 / Math.sqrt(63);
        assertThat(sample.halfWidth(0.05)).isCloseTo(Math.hypot(spread, Math.log(2 / 0.05) / 64), within(1e-7));
        assertThat(sample.logWeightVariance()).isEqualTo(0.03);
    }
}
