package org.tvdist.reduction.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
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
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;

/** The walk's identity, against listed distances. Seeded; each mean gets 4.5 standard errors, so 1 seed in 3,000 fails. */
class WalksTest {
    private static final int BATCHES = 2000;

    private final Job job = new Job(Options.defaults().withSeed(1).withThreads(2));

    /** Keeps a few rows at weights that have nothing to do with their chances, so its coresets only span their features. */
    private static final class Nonsense extends StandIn {
        @Override
        public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
            Selection fair = new Selection();
            super.sparsify(rows, budget, random, fair);
            double scale = Math.exp(random.nextGaussian());
            for (int i = 0; i < fair.size(); i++) {
                kept.keep(fair.index(i), scale * fair.weight(i) * Math.exp(1.1 * random.nextGaussian()));
            }
        }
    }

    private List<Walkers.Batch> walk(Needle pair, Run run, JoinSampler.Effort joins, int batches) {
        List<Walkers.Batch> found = new ArrayList<>();
        pair.walks(run, joins, job).send("walks", SplittableRandom::new, 0, batches, found::add);
        return found;
    }

    private static double[] weights(List<Walkers.Batch> batches) {
        return batches.stream()
                .flatMapToDouble(batch -> Arrays.stream(batch.weights()))
                .toArray();
    }

    private void assertUnbiased(Needle pair, int rows, JoinSampler.Effort joins) {
        // The first run that has every direction, and is poor but not hopeless. Its mean has no part in the choice.
        Run run = LongStream.range(0, 100)
                .mapToObj(seed -> pair.run(new Nonsense(), Sizes.fixed(rows, true), seed, 1e9, job))
                .filter(each -> each.tally().spans())
                .filter(each -> {
                    double[] pilot = weights(walk(pair, each, joins, 16));
                    double spread = Math.sqrt(StatUtils.variance(pilot)) / StatUtils.mean(pilot);
                    return spread > 0.13 && spread < 1.2;
                })
                .findFirst()
                .orElseThrow();
        List<Walkers.Batch> batches = walk(pair, run, joins, BATCHES);
        SummaryStatistics plain = new SummaryStatistics();
        SummaryStatistics signed = new SummaryStatistics();
        for (Walkers.Batch batch : batches) {
            for (int walker = 0; walker < Walkers.BATCH; walker++) {
                plain.addValue(run.toDistance(batch.weights()[walker]) / pair.distance());
                signed.addValue(run.toDistance(batch.weights()[walker]) / pair.distance() * batch.signs()[walker]);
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
        assertUnbiased(Needle.ordinary(kind, 6, 3, 2), 10, JoinSampler.Effort.byRows(1000));
    }

    /** Walkers sum all pairs, draw left rows, or draw partners. */
    @ParameterizedTest
    @CsvSource({"1000, 0", "2, 0", "0, 0.6"})
    void soItIsThroughJoinsWithinJoins(int rows, double variance) {
        JoinSampler.Effort joins = rows > 0
                ? JoinSampler.Effort.byRows(rows)
                : JoinSampler.Effort.byPartners(variance, new WeightCap(1, 2, 0.1));
        assertThat(joins.sumsAll(44, 44, 4)).isEqualTo(rows == 1000);
        assertUnbiased(Needle.nestedJoins(13, 1), 44, joins);
    }

    @Test
    void throughCompleteCoresetsEveryWeightIsTheDistance() {
        Needle pair = Needle.nestedJoins(12, 2);
        Run run = pair.run(new StandIn(), Sizes.fixed(Sizes.ALL, true), 1, 1e9, job);
        List<Walkers.Batch> batches = walk(pair, run, JoinSampler.Effort.byRows(1000), 4);
        assertThat(Arrays.stream(weights(batches)).map(run::toDistance).toArray())
                .containsOnly(new double[] {pair.distance()}, within(1e-12));
        assertThat(batches).allMatch(batch -> batch.segmentVariance() < 1e-20);
    }

    /** Complete coresets leave only the walkers' draws to vary, and a needle is their worst case. */
    @Test
    void partnersAddNoMoreVarianceThanTheCapAllowsFor() {
        Needle pair = Needle.atJoin(4, 8);
        Run run = pair.run(new StandIn(), Sizes.fixed(Sizes.ALL, true), 1, 1e9, job);
        JoinSampler.Effort joins = JoinSampler.Effort.byPartners(0.005, new WeightCap(100, 10, 1e-4));
        double[] weights = weights(walk(pair, run, joins, 40));
        assertThat(StatUtils.variance(weights) / Math.pow(run.sum(), 2)).isBetween(0.005 / 10, 0.005);
    }

    /** The outcome of a right subtree of 1,500 variables has a probability below the range of a double. */
    @Test
    void aLongRightSubtreeDoesNotUnderflow() {
        Needle pair = Needle.atJoin(2, 1500);
        Run run = pair.run(new StandIn(), Sizes.fixed(64, true), 1, 1e9, job);
        double[] weights = weights(walk(pair, run, JoinSampler.Effort.byRows(1000), 1));
        assertThat(run.toDistance(StatUtils.mean(weights))).isCloseTo(pair.distance(), withinPercentage(2));
    }

    @Test
    void aRunThatIsMadeAgainFromCheckpointsGivesTheSameWeights() {
        JoinSampler.Effort joins = JoinSampler.Effort.byRows(4);
        for (Needle pair : List.of(Needle.coins(60, 0.05), Needle.nestedJoins(17, 3), Needle.atJoin(3, 15))) {
            for (Sizes sizes : List.of(new Sizes(40, 100, false), Sizes.fixed(40, false))) {
                Run held = pair.run(new StandIn(), sizes, 1, 1e9, job);
                assertThat(held.steps().repeatsPass()).isFalse();
                double[] expected = weights(walk(pair, held, joins, 3));
                for (double spareBytes : new double[] {0, 1e4}) {
                    Run repeated = pair.run(new StandIn(), sizes, 1, spareBytes, job);
                    assertThat(repeated.steps().repeatsPass()).isTrue();
                    assertThat(weights(walk(pair, repeated, joins, 3))).containsExactly(expected);
                    assertThat(weights(walk(pair, repeated, joins, 3)))
                            .as("a second round")
                            .containsExactly(expected);
                }
            }
        }
    }

    /** Steps that are made again from other draws have another basis, and walking through them would give a wrong distance. */
    @Test
    void aSparsifierThatDoesNotRepeatItselfIsRefusedWhenASectionIsMadeAgain() {
        SplittableRandom own = new SplittableRandom(1);
        StandIn forgetful = new StandIn() {
            @Override
            public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
                super.sparsify(rows, budget, own, kept);
            }
        };
        Needle pair = Needle.coins(60, 0.05);
        Run run = pair.run(forgetful, Sizes.fixed(40, false), 1, 0, job);
        assertThatThrownBy(() -> walk(pair, run, JoinSampler.Effort.byRows(4), 1))
                .hasMessageContaining("the clause 'randomness'");
    }
}
