package org.tvdist.reduction.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.tvdist.Options;
import org.tvdist.job.Job;
import org.tvdist.matrix.Block;
import org.tvdist.reduction.MixingChains;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.plan.Plan;

class RatioScoreTest {
    /** Each row is a mass, a difference, and a belief that only the norm sees. */
    private static double[] ratioScores(double[] mass) {
        Block rows = Block.of(new double[][] {{1, 0.1, 0}, {1, 0.2, 5}, {2, -0.8, 0}, {0, 0, 0}});
        double[] norms = new double[4];
        rows.norms(norms);
        double[] ratioScores = new double[4];
        new RatioScore(new double[] {0, 1, 0}, mass).measure(rows, norms, ratioScores, new double[4]);
        return ratioScores;
    }

    @Test
    void theMassRanksRowsByTheirLikelihoodRatioWhereTheNormDoesNot() {
        assertThat(ratioScores(new double[] {1, 0, 0})).containsExactly(new double[] {0.25, 0.5, -1, 0}, within(0.02));
        assertThat(ratioScores(null)[1]).isBetween(0.0, ratioScores(null)[0]);
    }

    /** The mass is a sum of probabilities, so it is positive at every outcome, in whatever basis. */
    @Test
    void thePlanOfAnHmmKnowsTheMassOfEachRow() {
        Job job = new Job(Options.defaults().withSeed(1));
        Plan plan = MixingChains.plan(8, 3, job);
        Block rows = ((Step.Start) plan.steps().get(0)).rows();
        for (Step each : plan.steps().subList(1, 7)) {
            Step.Extend step = (Step.Extend) each;
            Block children = new Block();
            children.setProduct(rows, step.matrices(), step.symbols(), step.rank());
            double[] flat = new double[children.count() * step.rank()];
            children.copyRows(flat);
            rows = Block.ofRows(flat, step.rank());
            double[] masses = new double[rows.count()];
            rows.dots(step.ratioScore().mass(), masses);
            assertThat(StatUtils.min(masses)).isPositive();
        }
    }

    @Test
    void thePlanOfAMixtureDoesNot() {
        Plan plan = Needle.coins(8, 0.1).plan(new Job(Options.defaults().withSeed(1)));
        assertThat(((Step.Extend) plan.steps().get(3)).ratioScore().mass()).isNull();
    }
}
