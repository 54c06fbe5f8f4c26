package org.tvdist.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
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
import org.tvdist.TotalVariation;
import org.tvdist.job.Job;
import org.tvdist.job.Outcome;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Model;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** Whole jobs on a needle. Seeded, at η = 1e-4: right code fails about one seed in 1,000. */
class AdaptiveScheduleTest {
    private static final Needle NEEDLE = Needle.onChain(4, 24);
    private static final Options OPTIONS = Options.defaults()
            .withMethod(Method.REDUCTION)
            .withEta(1e-4)
            .withSeed(1)
            .withThreads(1);

    /** Draws independently, so that its runs vary, and never looks ahead. */
    private static class Noisy extends StandIn {
        @Override
        public boolean looksAhead() {
            return false;
        }

        @Override
        public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
            double[] norms = new double[rows.count()];
            rows.norms(norms);
            draw(rows, norms, budget, random, kept);
        }
    }

    private static void assertReachesEpsilon(Estimate estimate, double distance) {
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EMPIRICAL);
        double lower = estimate.lower().orElseThrow();
        double upper = estimate.upper().orElseThrow();
        assertThat(distance).isBetween(lower, upper);
        assertThat(estimate.estimate())
                .isCloseTo((lower + upper) / 2, withinPercentage(1e-9))
                .isLessThanOrEqualTo((1 + estimate.epsilon()) * lower);
    }

    @Test
    void runsGoOnUntilTheIntervalIsWithinEpsilonAndNotMuchLonger() {
        Estimate estimate = NEEDLE.estimate(OPTIONS.withSparsifier(new Noisy()).withEpsilon(0.1));
        assertReachesEpsilon(estimate, NEEDLE.distance());
        assertThat(estimate.upper().orElseThrow() / estimate.estimate()).isGreaterThan(1.03);
        assertThat(estimate.rows()).isGreaterThan(64);
    }

    @ParameterizedTest
    @EnumSource(names = {"HMM", "AUTOMATON"})
    void guidedRunsHoldAnOrdinaryPair(Sample.Kind kind) {
        Random random = new Random(7);
        Sample p = Sample.of(kind, 13, 2, random);
        Sample q = Sample.of(kind, 13, 2, random);
        assertReachesEpsilon(TotalVariation.between(p.model(), q.model(), OPTIONS.withEpsilon(0.02)), p.distance(q));
    }

    /** Two classes differ. In small runs the sparsifier all but never keeps one of them, so those agree on too little. */
    @Test
    void runsThatAgreeButHaveLostAClassAreNotBelieved() {
        DoubleFunction<Model> regimes = gap -> HiddenMarkovModel.of(
                20, new double[] {0.5 + gap, 0.5 - gap}, new double[][] {{1, 0}, {0, 1}}, new double[][] {
                    {0.5, 0.5, 0, 0}, {0, 0, 0.5, 0.5}
                });
        Sparsifier starving = new Noisy() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                double[] scores = new double[rows.count()];
                rows.norms(scores);
                Arrays.setAll(scores, row -> scores[row] * (budget < 300 && row % 4 >= 2 ? 1e-9 : 1));
                new PivotalSampler().sample(scores, scores.length, rows.siblings(), budget, random, kept);
            }
        };
        Estimate estimate =
                TotalVariation.between(regimes.apply(0), regimes.apply(0.1), OPTIONS.withSparsifier(starving));
        assertReachesEpsilon(estimate, 0.1);
        assertThat(estimate.rows()).isGreaterThanOrEqualTo(300);
    }

    /** The second sample gives the better bound, and has a sixth of the first attempt's η. */
    @Test
    void unfinishedRunsProveOnlyALowerBound() {
        Job job = new Job(OPTIONS.withEta(0.01));
        Runs runs = new Runs(NEEDLE.plan(job), new StandIn(), job, false);
        assertThat(runs.unfinished().guarantee()).isEqualTo(Guarantee.NONE);
        Budget all = Budget.plain(256, false);
        runs.make("few", all, 1);
        Runs.Sample second = runs.make("more", all, 5);
        Outcome outcome = runs.unfinished();
        assertThat(outcome.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(outcome.lower() / outcome.value())
                .isCloseTo(LowerBound.of(second.sums.getElements(), 0.95 * 0.01 / 6) / second.mean(), within(1e-9));
        assertThat(outcome.upper()).isEqualTo(1);
        assertThat(outcome.converged()).isFalse();
    }

    @Test
    void theIntervalIsTheOneThatTheManualStates() {
        Job job = new Job(OPTIONS.withEta(0.05));
        Interval interval = new Interval(NEEDLE.plan(job), job);
        Runs.Sample sample = new Runs.Sample();
        IntStream.range(0, 16).forEach(run -> sample.statistics.addValue(run % 2 == 0 ? 1.8 : 2.2));
        double eta = 0.95 * 0.05;
        double spread = new TDistribution(null, 15).inverseCumulativeProbability(1 - eta / 8) * 0.1 / Math.sqrt(15);
        double unseen = Math.sqrt(4) * Math.log(2 / eta) / (16 * 10);
        assertThat(interval.halfWidth(new Trials.Trial(Budget.plain(10, false), sample, 0.01)))
                .isCloseTo(Math.hypot(spread, unseen) + 0.01, within(1e-7));
        assertThat(interval.target()).isCloseTo(0.99 * 0.05 / 1.05, within(1e-15));
        assertThat(Interval.fewestRuns(0.05)).isEqualTo(16);
        assertThat(Interval.fewestRuns(1e-6)).isGreaterThan(50);
    }

    @ParameterizedTest
    @CsvSource({"1, -1, 1", "1, 100000, 1", "1, 0, -1", "1, 0, NaN", "1, 0, Infinity", "11, 0, 1"})
    void aSparsifierThatBreaksItsContractIsRefused(int count, int index, double weight) {
        Sparsifier broken = new Noisy() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                IntStream.range(0, count).forEach(row -> kept.keep(Math.min(index, rows.count()), weight));
            }
        };
        assertThatThrownBy(() -> NEEDLE.estimate(OPTIONS.withSparsifier(broken).withRows(10)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("the sparsifier");
    }

    /** Keeps one row whatever its budget, so its variance never falls. */
    @Test
    void runsThatNeverSettleEndInARefusalThatNamesTheRows() {
        Sparsifier oneRow = new Noisy() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                kept.keep(random.nextInt(rows.count()), rows.count());
            }
        };
        Needle needle = Needle.onChain(8, 200);
        assertThatThrownBy(() -> needle.estimate(OPTIONS.withSparsifier(oneRow).withEpsilon(0.002)))
                .isInstanceOf(RefusalException.class)
                .hasMessageMatching(".*needs? .* rows.*");
    }

    @Test
    void aPilotThatPredictsTooMuchGivesWayBeforeAnyRunCounts() {
        Job job = new Job(
                OPTIONS.withProgress((stage, done, total) -> assertThat(stage).isNotEqualTo("runs")));
        job.allow(1);
        assertThatThrownBy(new AdaptiveSchedule(NEEDLE.plan(job), new Noisy(), job)::estimate)
                .isInstanceOf(Job.Overrun.class);
    }

    @Test
    void thePlansRoundingWidensEveryInterval() {
        Supplier<Job> job = () -> new Job(OPTIONS.withEpsilon(0.3));
        Plan fine = NEEDLE.plan(job.get());
        Plan rough = new Plan(fine.steps(), fine.landmarks(), fine.exponent(), fine.size(), fine.size() / 100);
        List<Function<Plan, Outcome>> schedules =
                List.of(plan -> new AdaptiveSchedule(plan, new Noisy(), job.get()).estimate(), plan -> {
                    Runs runs = new Runs(plan, new StandIn(), job.get(), false);
                    runs.make("runs", Budget.plain(256, false), 20);
                    return runs.unfinished();
                });
        for (Function<Plan, Outcome> schedule : schedules) {
            assertThat(schedule.apply(fine).lower() - schedule.apply(rough).lower())
                    .isCloseTo(rough.toDistance(rough.floor()), withinPercentage(1e-3));
        }
    }

    @Test
    void runsThatSampleNothingAreExactOnlyIfTheirStepsAreFewEnough() {
        Job job = new Job(OPTIONS);
        Plan plan = NEEDLE.plan(job);
        Plan endless = new Plan(
                Collections.nCopies(1_000_000, plan.steps().get(10)),
                List.of(),
                plan.exponent(),
                plan.size(),
                plan.floor());
        Runs.Sample sample = new Runs.Sample();
        sample.statistics.addValue(plan.size());
        assertThat(new Runs(plan, new StandIn(), job, false).exact(sample).guarantee())
                .isEqualTo(Guarantee.EXACT);
        Outcome rounded = new Runs(endless, new StandIn(), job, false).exact(sample);
        assertThat(rounded.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(rounded.upper() / rounded.lower() - 1).isBetween(1e-9, 1e-7);
    }

    /** A repeated seed would count one run twice, and narrow the interval for nothing. */
    @Test
    void noTwoRunsShareASeed() {
        Job job = new Job(OPTIONS);
        Set<Long> seen = new HashSet<>();
        Runs runs = new Runs(
                NEEDLE.plan(job),
                new Noisy() {
                    @Override
                    public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                        assertThat(seen.add(random.nextLong())).isTrue();
                        super.sparsify(rows, budget, random, kept);
                    }
                },
                job,
                false);
        IntStream.of(2, 5, 9).forEach(count -> runs.make("runs", Budget.plain(8, false), count));
        assertThat(seen).hasSizeGreaterThan(16);
    }
}
