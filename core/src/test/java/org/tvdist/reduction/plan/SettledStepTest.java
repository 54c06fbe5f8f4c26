package org.tvdist.reduction.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.StandIn;
import org.tvdist.TotalVariation;
import org.tvdist.baseline.Refits;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.matrix.Whitener;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Model;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.MixingChains;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.run.CertifiedRun;
import org.tvdist.reduction.run.Coresets;

class SettledStepTest {
    private final Job job = new Job(Options.defaults().withSeed(1));

    private static long repeats(Plan plan) {
        return IntStream.range(0, plan.steps().size()).filter(plan::repeats).count();
    }

    /** The second model's features are those of the first but for the gap, so the step must be solved past that cancelling. */
    @ParameterizedTest
    @CsvSource({"0, 1e-3", "1, 1e-18", "2, 1e-40"})
    void repeatedStepsKeepTheEnumeratedDistance(int level, String gap) {
        Model p = HiddenMarkovModel.of(
                14, new double[] {0.5, 0.5}, new double[][] {{0.7, 0.3}, {0.4, 0.6}}, new double[][] {
                    {0.9, 0.1}, {0.2, 0.8}
                });
        Model q = new Refits(1, gap, true).of(p);
        Plan plan = Planner.plan(Precision.levels().get(level), CommonTree.of(Alignment.of(p, q)), job);
        double sum = Coresets.sum(plan, new CertifiedRun(plan, new StandIn(), CertifiedRun.Budget.of(1e-9, 0)), 1, job);
        double listed = TotalVariation.between(p, q, Options.defaults().withMethod(Method.ENUMERATION))
                .estimate();
        assertThat(repeats(plan)).isPositive();
        assertThat(plan.toDistance(sum)).isCloseTo(listed, withinPercentage(1e-6));
    }

    @Test
    void aLongChainHoldsFewStepsAndStillCountsTheErrorOfEach() {
        Plan plan = MixingChains.plan(2000, 3, job);
        Plan shorter = MixingChains.plan(200, 3, job);
        assertThat(repeats(plan)).isGreaterThan(1800);
        assertThat(PlanShape.of(plan).bytes())
                .isLessThan(3 * PlanShape.of(shorter).bytes());
        assertThat(plan.toDistance(plan.planError())).isGreaterThan(8 * shorter.toDistance(shorter.planError()));
    }

    /** Going forwards, the mass of a state that is left for good falls by a tenth at every step. */
    @Test
    void aBasisThatGoesStaleIsPlannedAfresh() {
        Model p = HiddenMarkovModel.of(
                400, new double[] {1, 0}, new double[][] {{0.9, 0.1}, {0, 1}}, new double[][] {{0.5, 0.5}, {0.2, 0.8}});
        Model q = new Refits(1, "1e-2", false).of(p);
        Plan plan = Planner.plan(new Doubles(), CommonTree.of(Alignment.of(p, q), CommonTree.Chain.HALVES), job, 1e8);
        assertThat(repeats(plan)).isPositive();
        for (Coreset coreset : plan.coresets()) {
            assertThat(new Whitener().factor(coreset.rows(), coreset.scores()).divergence())
                    .isLessThan(5);
        }
    }

    @Test
    void aGateThatLeavesTheSpanOfTheCoefficientsHasNoSettledStep() {
        Doubles doubles = new Doubles();
        List<double[]> before = List.of(new double[] {1}, new double[] {0.5});
        assertThat(SettledStep.of(doubles, List.of(new double[] {0.6, 0.4}, new double[] {0.3, 0.2}), 2, before, 1)
                        .orElseThrow()
                        .core())
                .containsExactly(new double[] {0.6, 0.4}, within(1e-15));
        assertThat(SettledStep.of(doubles, List.of(new double[] {0.6, 0.4}, new double[] {0.3, 0.21}), 2, before, 1))
                .isEmpty();
    }
}
