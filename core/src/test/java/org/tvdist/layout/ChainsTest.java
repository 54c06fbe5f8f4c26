package org.tvdist.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.StandIn;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Job;
import org.tvdist.matching.Alignment;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Model;
import org.tvdist.numeric.Doubles;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.Planner;
import org.tvdist.reduction.run.CertifiedRun;
import org.tvdist.reduction.run.Coresets;

/** Mixtures and sequences on a whole chain and on its halves. */
class ChainsTest {
    private static final int N = 16;

    /** The rows have zeros, so some states cannot be reached at some steps. The run keeps every row. */
    @ParameterizedTest
    @CsvSource({
        "HMM, HMM, 1",
        "HMM, HMM, 2",
        "HMM, MARKOV, 3",
        "MIXTURE, HMM, 4",
        "MARKOV, MIXTURE, 5",
        "MIXTURE, MIXTURE, 6"
    })
    void bothLayoutsSumToTheEnumeratedDistance(Sample.Kind first, Sample.Kind second, int seed) {
        Random random = new Random(seed);
        Sample p = Sample.of(first, N + seed % 2, 2, random);
        Sample q = Sample.of(second, N + seed % 2, 2, random);
        double distance = p.distance(q);
        Job job = new Job(Options.defaults().withSeed(1));
        for (CommonTree.Chain chain : CommonTree.Chain.values()) {
            CommonTree common = CommonTree.of(Alignment.of(p.model(), q.model()), chain);
            VTree tree = common.tree();
            assertThat(tree.isLeaf(tree.right(tree.root()))).isEqualTo(chain == CommonTree.Chain.WHOLE);
            Plan plan = Planner.plan(new Doubles(), common, job);
            double sum =
                    Coresets.sum(plan, new CertifiedRun(plan, new StandIn(), CertifiedRun.Budget.of(1e-9, 0)), 1, job);
            assertThat(plan.toDistance(sum)).isCloseTo(distance, within(1e-11));
        }
    }

    /** It starts in state 0, and at each step leaves it for good with the chance 0.1. */
    private static Model leaking() {
        return HiddenMarkovModel.of(
                N, new double[] {1, 0}, new double[][] {{0.9, 0.1}, {0, 1}}, new double[][] {{0.5, 0.5}, {0.2, 0.8}});
    }

    @Test
    void aBackwardFeatureHasTheChanceOfItsStateForAWeightAndAForwardOneHoldsItItself() {
        CommonTree common = CommonTree.of(Alignment.of(leaking(), leaking()), CommonTree.Chain.HALVES);
        VTree tree = common.tree();
        FeatureShares shares =
                new FeatureShares(common, common.layers(new Doubles().digits()).get(0));
        for (int node = 0; node < tree.root(); node++) {
            if (!tree.isLeaf(node)) {
                int step = tree.variable(tree.right(node));
                double stays = Math.pow(0.9, step);
                double[] expected = step < N / 2 ? new double[] {1, 1} : new double[] {stays, 1 - stays};
                assertThat(shares.at(node)).as("step %d", step).containsExactly(expected, within(1e-14));
                assertThat((double) common.errorWeight(node))
                        .isCloseTo(Arrays.stream(expected).sum(), within(1e-14));
            }
        }
    }
}
