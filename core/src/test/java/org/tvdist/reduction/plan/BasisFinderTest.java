package org.tvdist.reduction.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tvdist.Options;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Whitener;
import org.tvdist.model.MarkovChain;
import org.tvdist.numeric.Doubles;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.coreset.CalibratedSampler;
import org.tvdist.reduction.coreset.Candidates;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.LewisPosition;
import org.tvdist.reduction.coreset.RatioScore;
import org.tvdist.reduction.coreset.Step;

/** The planning coreset, against known sums and distances. Seeded; each range held on 20 seeds of 20. */
class BasisFinderTest {
    private static final long SEED = 1;
    private final Job job = new Job(Options.defaults().withSeed(SEED).withThreads(1));

    @Test
    void thinningKeepsTheSumOfTheRowsAndTheirMassInEveryDirection() {
        SplittableRandom random = new SplittableRandom(SEED);
        // The first column is positive. The others cancel in the plain sum.
        Block rows = Block.of(
                Stream.generate(() -> new double[] {random.nextDouble(), random.nextGaussian(), random.nextGaussian()})
                        .limit(600)
                        .toArray(double[][]::new));
        LewisPosition.impose(rows, new Whitener());
        Coreset thin = new CalibratedSampler()
                .thin(
                        new Candidates(
                                rows,
                                rows.sum(),
                                new double[] {0, 1, 0},
                                new RatioScore(new double[] {0, 0, 1}, null),
                                null),
                        100,
                        random);
        assertThat(thin.rows().count()).isBetween(95, 100);
        // This is the pinner's own tolerance. The draw alone is off by about ten times as much.
        assertThat(thin.rows().sum()).containsExactly(rows.sum(), within(0.02));
        assertThat(thin.rows().absoluteSum()).isCloseTo(rows.absoluteSum(), withinPercentage(10));
        double[] norms = new double[thin.rows().count()];
        thin.rows().norms(norms);
        assertThat(thin.scores()).containsExactly(norms, within(1e-12));
    }

    private static MarkovChain lazyWalk(int length, double move) {
        double[][] moves = new double[5][5];
        for (int state = 0; state < 5; state++) {
            Arrays.fill(moves[state], move);
            moves[state][state] = 1 - 4 * move;
        }
        return MarkovChain.of(length, new double[] {0.2, 0.2, 0.2, 0.2, 0.2}, moves);
    }

    /** The number of moves is binomial, so a small change of its chance gives a distance of change · √(n / 2πp(1 − p)). */
    @Test
    void theSpreadOfTheLikelihoodRatioIsKeptAlongAChain() {
        Plan plan = new Needle(lazyWalk(8000, 0.075), lazyWalk(8000, 0.07505), 0).plan(job);
        double distance = 0.0002 * Math.sqrt(8000 / (2 * Math.PI * 0.3 * 0.7));
        assertThat(plan.toDistance(plan.size())).isBetween(distance / 4, 1.5 * distance);
    }

    /** Calibration fixes each class's mass, so the last coreset alone gives a needle's distance. */
    @Test
    void aNeedleKeepsItsMassAlongAChainAndThroughAJoin() {
        for (Needle needle : List.of(Needle.onChain(6, 1500), Needle.atJoin(4, 40))) {
            Plan plan = needle.plan(job);
            Step.Extend root = (Step.Extend) plan.steps().get(plan.steps().size() - 1);
            Block rows = new Block();
            rows.setProduct(plan.coresets().get(plan.coresets().size() - 1).rows(), root.matrices(), root.symbols(), 1);
            assertThat(plan.toDistance(rows.absoluteSum())).isCloseTo(needle.distance(), withinPercentage(2));
        }
    }

    @Test
    void likeSiblingsSeldomCompeteWithOtherFamilies() {
        assertThat(Needle.coins(2000, 0.001).plan(job).resamplings()).isBetween(1, 100);
    }

    @Test
    void unlikeSiblingsCompeteAtNearlyEveryStep() {
        assertThat(new Needle(lazyWalk(500, 0.075), lazyWalk(500, 0.07505), 0)
                        .plan(job)
                        .resamplings())
                .isGreaterThan(450);
    }

    @Test
    void coresetsThatDoNotFitAreNotKept() {
        Needle needle = Needle.onChain(4, 30);
        CommonTree common = CommonTree.of(Alignment.of(needle.p(), needle.q()));
        Plan whole = Planner.plan(new Doubles(), common, job, 1e8);
        assertThat(whole.coresets()).hasSize(whole.steps().size() - 1);
        assertThat(Planner.plan(
                                new Doubles(),
                                common,
                                job,
                                whole.coresets().stream()
                                                .mapToDouble(Coreset::bytes)
                                                .sum()
                                        - 1)
                        .coresets())
                .isEmpty();
    }

    /** A basis that is made from too few directions would drop a feature without a trace. */
    @Test
    void aPlanningCoresetThatNoLongerSpansTheFeaturesSaysSo() {
        Coreset flat = Coreset.ofAll(Block.of(new double[][] {{1, 0}, {2, 0}}));
        Coreset one = Coreset.ofAll(Block.of(new double[][] {{1}}));
        assertThatThrownBy(() -> new BasisFinder(new SplittableRandom(1), 1)
                        .advance(flat, one, new double[] {1, 0, 0, 1}, 2, new RatioScore(new double[2], null)))
                .isInstanceOf(BasisFinder.LostDirection.class);
    }
}
