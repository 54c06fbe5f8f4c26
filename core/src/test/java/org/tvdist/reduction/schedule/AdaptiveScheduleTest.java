package org.tvdist.reduction.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Sample;
import org.tvdist.StandIn;
import org.tvdist.Stops;
import org.tvdist.job.Answer;
import org.tvdist.job.Budget;
import org.tvdist.job.Job;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.reduction.walk.Walkers;
import org.tvdist.reduction.walk.Walks;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** Whole jobs. Seeded, at η = 1e-4: right code fails about one seed in 1,000. */
class AdaptiveScheduleTest {
    private static final Needle COINS = Needle.coins(600, 0.01);
    private static final Options OPTIONS = Options.defaults()
            .withMethod(Method.REDUCTION)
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
    void anOrdinaryPairIsHeldByEitherKindOfCoreset(Sample.Kind kind) {
        Needle pair = Needle.ordinary(kind, 14, 2, 7);
        for (StandIn sparsifier : List.of(new StandIn(), new StandIn.Independent())) {
            assertReachesEpsilon(pair.estimate(OPTIONS.withEpsilon(0.02).withSparsifier(sparsifier)), pair.distance());
        }
    }

    @Test
    void noisyDrawsGetMoreRows() {
        Estimate noisy = COINS.estimate(OPTIONS.withSparsifier(new StandIn.Independent()));
        assertReachesEpsilon(noisy, COINS.distance());
        assertThat(noisy.rows()).isGreaterThan(3 * COINS.estimate(OPTIONS).rows());
    }

    /** Returns the budgets of a job's runs, under a sparsifier that spends a twentieth of each. */
    private static List<Integer> budgets(Plan plan, double roomBytes) {
        List<Integer> budgets = new ArrayList<>();
        Sparsifier thrifty = new StandIn.Independent() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                if (rows.columns() == plan.rank() && !budgets.contains(budget)) {
                    budgets.add(budget);
                }
                super.sparsify(rows, budget / 20, random, kept);
            }
        };
        Answer answer = new AdaptiveSchedule(plan, thrifty, roomBytes, new Job(OPTIONS)).estimate();
        assertThat(COINS.distance()).isBetween(answer.lower(), answer.upper());
        return budgets;
    }

    @Test
    void rowsGrowOnlyAsFarAsMemoryAllows() {
        Plan plan = COINS.plan(new Job(OPTIONS));
        List<Integer> free = budgets(plan, Double.POSITIVE_INFINITY);
        double growth = (double) free.get(1) / free.get(0);
        double room = CalibratedDesign.firstUnordered(PlanShape.of(plan))
                .times(0.8 * growth)
                .bytes();
        assertThat((double) budgets(plan, room).get(1) / free.get(1)).isBetween(0.77, 0.81);
    }

    @Test
    void theFirstRunIsSizedByTheStepsAndByThoseThatResample() {
        PlanShape shape = PlanShape.of(Needle.onChain(2, 20_000).plan(new Job(OPTIONS)));
        assertThat(CalibratedDesign.first(shape, 0).rows()).isCloseTo(20_000 / 64.0, within(1.0));
        assertThat(CalibratedDesign.first(shape, 10_000).rows()).isCloseTo(10_000 / 8.0, within(1.0));
        assertThat(CalibratedDesign.firstUnordered(shape).rows()).isGreaterThan(20_000);
    }

    @Test
    void aSmallEpsilonBuysMoreRowsSoThatFewerWalkersDo() {
        Needle pair = Needle.coins(200, 0.1);
        Estimate fine = pair.estimate(OPTIONS.withEpsilon(0.001));
        assertReachesEpsilon(fine, pair.distance());
        assertThat(fine.rows()).isGreaterThan(3 * pair.estimate(OPTIONS).rows() / 2);
    }

    /** Its draws never span the features, so the engine's own stand in for them. */
    @Test
    void aSparsifierThatLosesAClassCostsNoTruth() {
        Sparsifier oneRow = new StandIn.Independent() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                kept.keep(random.nextInt(rows.count()), rows.count());
            }
        };
        Needle needle = Needle.onChain(8, 60);
        assertReachesEpsilon(needle.estimate(OPTIONS.withSparsifier(oneRow)), needle.distance());
    }

    /** Keeps 6 rows whatever its budget, so its weights stay skewed. */
    private static class Stubborn extends StandIn.Independent {
        @Override
        public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
            super.sparsify(rows, 6, random, kept);
        }
    }

    @Test
    void weightsThatNeverSettleEndInARefusalThatNamesTheRows() {
        assertThatThrownBy(() -> COINS.estimate(OPTIONS.withSparsifier(new Stubborn())))
                .isInstanceOf(RefusalException.class)
                .hasMessageMatching(".*needs a run of .* rows.*");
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
                Stops.timeUp();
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
        Plan plan = Needle.onChain(2, 10).plan(job);
        WeightSample sample =
                new WeightSample(new Walks(plan, Coresets.ofPlan(plan, job), JoinSampler.Design.byRows(1), false, job));
        double[] weights =
                IntStream.range(0, 64).mapToDouble(i -> i % 2 == 0 ? 1.8 : 2.2).toArray();
        sample.add(new Walkers.Batch(weights, weights, 0.03, new int[0][]));
        double spread = new TDistribution(null, 63).inverseCumulativeProbability(1 - 0.05 / 8) * 0.1 / Math.sqrt(63);
        assertThat(sample.halfWidth(0.05)).isCloseTo(Math.hypot(spread, Math.log(2 / 0.05) / 64), within(1e-7));
        assertThat(sample.logWeightVariance()).isEqualTo(0.03);
    }

    @Test
    void workThatIsPredictedTooExpensiveGivesWayBeforeAnyWalkerCounts() {
        Job job = new Job(
                OPTIONS.withProgress((stage, done, total) -> assertThat(stage).isNotEqualTo("walks")));
        Plan plan = COINS.plan(job);
        job.allow(new Budget(1, 1));
        assertThatThrownBy(new AdaptiveSchedule(plan, new StandIn(), job)::estimate)
                .isInstanceOf(Job.Overrun.class);
    }

    @Test
    void thePlansRoundingWidensTheInterval() {
        Plan fine = COINS.plan(new Job(OPTIONS));
        Plan rough = new Plan(
                fine.steps(), fine.coresets(), fine.resamplings(), fine.exponent(), fine.size(), fine.size() / 100);
        ToDoubleFunction<Plan> lower = plan -> new AdaptiveSchedule(plan, new StandIn(), new Job(OPTIONS))
                .estimate()
                .lower();
        assertThat(lower.applyAsDouble(fine) - lower.applyAsDouble(rough))
                .isCloseTo(rough.toDistance(rough.planError()), withinPercentage(1e-3));
    }
}
