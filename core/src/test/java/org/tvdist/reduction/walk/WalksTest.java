package org.tvdist.reduction.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.StandIn;
import org.tvdist.job.Job;
import org.tvdist.matrix.Block;
import org.tvdist.reduction.MixingChains;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.run.CalibratedRun;
import org.tvdist.reduction.run.CertifiedRun;
import org.tvdist.reduction.run.Checkpointing;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.run.Draw;
import org.tvdist.reduction.run.Reducer;

/** The walk's identity, against listed distances. Seeded; each mean gets 4.5 standard errors, so 1 seed in 3,000 fails. */
class WalksTest {
    private static final int BATCHES = 2000;

    private final Job job = new Job(Options.defaults().withSeed(1).withThreads(2));

    /** Makes coresets that have nothing to do with the models, and only span their features. */
    private record Nonsense(int spareRows) implements Reducer {
        @Override
        public Coreset start(int index, Step.Start step) {
            return Coreset.uncalibrated(step.rows());
        }

        @Override
        public Coreset extend(int index, Step.Extend step, Coreset parents, RandomGenerator random) {
            return rows(step.rank(), random);
        }

        @Override
        public Coreset join(int index, Step.Join step, Coreset left, Coreset right, RandomGenerator random) {
            return rows(step.rank(), random);
        }

        private Coreset rows(int rank, RandomGenerator random) {
            double[][] rows = new double[rank + spareRows][];
            double scale = Math.exp(5 * random.nextGaussian());
            for (int row = 0; row < rows.length; row++) {
                rows[row] = random.doubles(rank, -scale / spareRows, scale / spareRows)
                        .toArray();
                rows[row][row % rank] += row < rank ? scale : 0;
            }
            return Coreset.uncalibrated(Block.of(rows));
        }
    }

    private List<Walkers.Batch> walk(Plan plan, Coresets coresets, JoinSampler.Design joins, int batches) {
        List<Walkers.Batch> found = new ArrayList<>();
        new Walks(plan, coresets, joins, false, job).send("walks", SplittableRandom::new, 0, batches, found::add);
        return found;
    }

    private static double[] weights(List<Walkers.Batch> batches) {
        return batches.stream()
                .flatMapToDouble(batch -> Arrays.stream(batch.weights()))
                .toArray();
    }

    private void assertUnbiased(Needle pair, int spareRows, JoinSampler.Design joins) {
        Plan plan = pair.plan(job);
        List<Walkers.Batch> batches = walk(
                plan, Coresets.of(plan, new Nonsense(spareRows), 1, Checkpointing.ONE_STAGE, 1e9, job), joins, BATCHES);
        SummaryStatistics plain = new SummaryStatistics();
        SummaryStatistics signed = new SummaryStatistics();
        for (Walkers.Batch batch : batches) {
            for (int walker = 0; walker < Walkers.BATCH; walker++) {
                plain.addValue(plan.toDistance(batch.weights()[walker]) / pair.distance());
                signed.addValue(plan.toDistance(batch.weights()[walker]) / pair.distance() * batch.signs()[walker]);
            }
        }
        double error = plain.getStandardDeviation() / Math.sqrt(plain.getN());
        // The coresets must be bad enough to matter, and the test sharp enough to see a bias of a few per cent.
        assertThat(plain.getStandardDeviation()).isGreaterThan(0.1);
        assertThat(error).isLessThan(0.012);
        assertThat(plain.getMean()).isCloseTo(1, within(4.5 * error));
        // P − Q sums to 0.
        assertThat(signed.getMean())
                .isCloseTo(0, within(4.5 * signed.getStandardDeviation() / Math.sqrt(signed.getN())));
    }

    @ParameterizedTest
    @EnumSource(Sample.Kind.class)
    void theMeanWeightIsTheDistanceThroughAnyCoresets(Sample.Kind kind) {
        assertUnbiased(Needle.ordinary(kind, 6, 3, 2), 2, JoinSampler.Design.byRows(1000));
    }

    /** Walkers sum all pairs, draw left rows, or draw single pairs. */
    @ParameterizedTest
    @CsvSource({"1000, 0", "2, 0", "0, 0.6"})
    void soItIsThroughJoinsWithinJoins(int rows, double variance) {
        JoinSampler.Design joins = new JoinSampler.Design(rows, variance);
        assertThat(joins.sumsAll(44, 44, 4)).isEqualTo(rows == 1000);
        assertUnbiased(Needle.nestedJoins(13, 1), 40, joins);
    }

    @Test
    void throughCompleteCoresetsEveryWeightIsTheDistance() {
        Needle pair = Needle.nestedJoins(12, 2);
        Plan plan = pair.plan(job);
        Reducer complete = new CertifiedRun(plan, new StandIn(), CertifiedRun.Budget.of(1e-9, 0));
        List<Walkers.Batch> batches = walk(
                plan,
                Coresets.of(plan, complete, 1, Checkpointing.ONE_STAGE, 1e9, job),
                JoinSampler.Design.byRows(1000),
                4);
        assertThat(Arrays.stream(weights(batches)).map(plan::toDistance).toArray())
                .containsOnly(new double[] {pair.distance()}, within(1e-12));
        assertThat(batches).allMatch(batch -> batch.segmentVariance() < 1e-20);
    }

    /** The outcome of a right subtree of 1,500 variables has a probability below the range of a double. */
    @Test
    void aLongRightSubtreeDoesNotUnderflow() {
        Needle pair = Needle.atJoin(2, 1500);
        Plan plan = pair.plan(job);
        double[] weights = weights(walk(plan, Coresets.ofPlan(plan, job), JoinSampler.Design.byRows(1000), 1));
        assertThat(plan.toDistance(StatUtils.mean(weights))).isCloseTo(pair.distance(), withinPercentage(2));
    }

    @Test
    void aRunThatIsMadeAgainFromCheckpointsGivesTheSameWeights() {
        for (Needle pair : List.of(Needle.coins(60, 0.05), Needle.nestedJoins(17, 3), Needle.atJoin(3, 15))) {
            Plan plan = pair.plan(job);
            Supplier<Reducer> certified = () -> new CertifiedRun(plan, new StandIn(), CertifiedRun.Budget.of(0.1, 0.1));
            Supplier<Reducer> calibrated = () -> new CalibratedRun(new StandIn(), 1);
            for (Supplier<Reducer> run : List.of(certified, calibrated)) {
                Coresets held = Coresets.of(plan, run.get(), 1, Checkpointing.ONE_STAGE, 1e9, job);
                assertThat(held.repeatsRun()).isFalse();
                JoinSampler.Design joins = JoinSampler.Design.byRows(4);
                double[] expected = weights(walk(plan, held, joins, 3));
                for (Checkpointing checkpointing : Checkpointing.values()) {
                    for (double spareBytes : new double[] {0, 2e4}) {
                        Coresets repeated = Coresets.of(plan, run.get(), 1, checkpointing, spareBytes, job);
                        assertThat(repeated.repeatsRun()).isTrue();
                        assertThat(weights(walk(plan, repeated, joins, 3))).containsExactly(expected);
                        assertThat(weights(walk(plan, repeated, joins, 3)))
                                .as("a second pass")
                                .containsExactly(expected);
                    }
                }
            }
        }
    }

    /** A run of 400 steps needs 20 checkpoints and a section of 20, so the room for 30 coresets ends about halfway. */
    @Test
    void aRunIsGivenUpAsSoonAsItOutgrowsItsMemory() {
        Plan plan = MixingChains.plan(400, 3, job);
        Supplier<Reducer> run = () -> new CertifiedRun(plan, new StandIn(), CertifiedRun.Budget.of(0.02, 0));
        Coresets whole = Coresets.of(plan, run.get(), 1, Checkpointing.ONE_STAGE, 0, job);
        double bytes = whole.beforeRoot().top().bytes();
        assertThat(Coresets.within(50 * bytes, plan, run.get(), 1, 0, job).map(Coresets::rootSum))
                .hasValue(whole.rootSum());

        AtomicLong steps = new AtomicLong();
        assertThat(Coresets.within(30 * bytes, plan, new Counting(run.get(), steps), 1, 0, job))
                .isEmpty();
        assertThat(steps).hasValueBetween(100, 300);
    }

    /** Counts the steps that a run is asked to make. */
    private record Counting(Reducer run, AtomicLong steps) implements Reducer {
        @Override
        public Coreset start(int index, Step.Start step) {
            return run.start(index, step);
        }

        @Override
        public Coreset extend(int index, Step.Extend step, Coreset parents, RandomGenerator random) {
            steps.incrementAndGet();
            return run.extend(index, step, parents, random);
        }

        @Override
        public Coreset join(int index, Step.Join step, Coreset left, Coreset right, RandomGenerator random) {
            return run.join(index, step, left, right, random);
        }

        @Override
        public Optional<Draw> lastDraw(Step.Extend step) {
            return run.lastDraw(step);
        }
    }

    /** At 36 features a calibrated run forms only the children that it keeps. */
    @ParameterizedTest
    @CsvSource({"6, true", "6, false", "18, true"})
    void aChainIsMadeAgainFromItsDrawsAloneIfOnlyThoseFit(int states, boolean calibrated) {
        Plan plan = MixingChains.plan(60, states, job);
        Supplier<Reducer> run = () -> calibrated
                ? new CalibratedRun(new StandIn(), 1)
                : new CertifiedRun(plan, new StandIn(), CertifiedRun.Budget.of(0.1, 0));
        Coresets held = Coresets.of(plan, run.get(), 1, Checkpointing.ONE_STAGE, 1e9, job);
        AtomicLong steps = new AtomicLong();
        Coresets drawn = Coresets.of(
                plan, new Counting(run.get(), steps), 1, Checkpointing.ONE_STAGE, 30.0 * 60 * held.rows(), job);
        steps.set(0);
        JoinSampler.Design joins = JoinSampler.Design.byRows(4);
        assertThat(drawn.repeatsRun()).isTrue();
        assertThat(weights(walk(plan, drawn, joins, 2))).containsExactly(weights(walk(plan, held, joins, 2)));
        assertThat(steps).hasValue(0);
    }
}
