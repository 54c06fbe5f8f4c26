package org.tvdist.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Options;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.family.Instance;
import org.tvdist.experiments.family.Shape;
import org.tvdist.job.Job;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Sparsifiers;
import org.tvdist.tree.CommonTree;
import org.tvdist.tree.Pair;

class ProvenScheduleTest {
    private static Plan plan(Instance instance, Job job) {
        return Planner.plan(new Doubles(), CommonTree.of(Pair.align(instance.p(), instance.q())), job);
    }

    /** Seeded. The bound is loose by a wide factor, so the sampling error of 150 runs raises no false alarm. */
    @ParameterizedTest
    @CsvSource({
        "lewis, OVERLAPPING",
        "lewis-iid, OVERLAPPING",
        "lewis-iid, RARE_EVENT",
        "lewis-iid, STICKY_CHAIN",
        "lewis, DEEP_TREE",
        "lewis-iid, AUTOMATON"
    })
    void measuredVarianceStaysUnderTheBound(String sparsifier, Family family) {
        Job job = new Job(Options.defaults().withSeed(1));
        Plan plan = plan(family.generate(new Shape(24, 4, 2, family.usualDistance(), 1)), job);
        double step = ProvenSchedule.stepVariance(plan);
        Runs.Sample sample = new Runs(plan, Sparsifiers.named(sparsifier), job, false)
                .make("runs", new Budget((int) (plan.rank() / step), false, List.of(), step), 150);
        assertThat(sample.relativeVariance()).isPositive().isLessThan(ProvenSchedule.RUN_VARIANCE);
    }
}
