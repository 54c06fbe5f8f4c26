package org.tvdist.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.reduction.cost.LargeLeaves;
import org.tvdist.reduction.cost.PassShape;

/** Leaves of so many symbols that they are joined like subtrees. Seeded, at η = 1e-6: right code fails one seed in 100,000. */
class LargeLeavesTest {
    private static final int[] SIZES = {130, 150, 2, 140};
    private static final Options OPTIONS =
            Options.defaults().withEpsilon(0.1).withEta(1e-6).withSeed(1).withThreads(1);

    private final Random random = new Random(1);
    private final Sample p = Sample.mixture(new double[] {0.3, 0.7}, Sample.components(2, SIZES, random));
    private final Sample q = Sample.mixture(new double[] {0.6, 0.4}, Sample.components(2, SIZES, random));

    @Test
    void onlyLargeLeavesAreJoinedAndOnlyWhereThatIsAskedFor() {
        CommonTree tree = CommonTree.of(Alignment.of(p.model(), q.model()));
        assertThat(PassShape.of(tree).hasJoins()).isFalse();
        assertThat(PassShape.of(LargeLeaves.forProof(tree)).count(PassShape.Size::joins))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"PROVEN", "ADAPTIVE"})
    void theIntervalHoldsTheListedDistance(Schedule schedule) {
        Estimate estimate = TotalVariation.between(p.model(), q.model(), OPTIONS.withSchedule(schedule));
        assertThat(estimate.walks()).isPositive();
        assertThat(TotalVariation.between(p.model(), q.model(), OPTIONS.withMethod(Method.ENUMERATION))
                        .estimate())
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
    }

    /** The first half are where P is the larger. A symbol that went to another variable would spoil that. */
    @Test
    void witnessesHaveEachSymbolInItsPlace() {
        List<int[]> drawn =
                new WalkedWitnesses(new Problem(Alignment.of(p.model(), q.model())), new Job(OPTIONS)).draw(20);
        assertThat(drawn).hasSize(40);
        for (int i = 0; i < drawn.size(); i++) {
            int[] outcome = drawn.get(i);
            assertThat(p.weight().applyAsDouble(outcome) > q.weight().applyAsDouble(outcome))
                    .as(Arrays.toString(outcome))
                    .isEqualTo(i < 20);
        }
    }
}
