package org.tvdist.reduction.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.numeric.Doubles;

class SegmentTest {
    private static CommonTree halves() {
        Random random = new Random(1);
        return CommonTree.of(
                Alignment.of(
                        Sample.of(Sample.Kind.MIXTURE, 40, 2, random).model(),
                        Sample.of(Sample.Kind.MIXTURE, 40, 2, random).model()),
                CommonTree.Chain.HALVES);
    }

    @Test
    void aWholeChainIsOneSegmentAndItsHalvesAreTwoBeforeTheRoot() {
        assertThat(Segment.of(VTree.chain(40))).containsExactly(new Segment(0, 78, 0));
        assertThat(Segment.of(VTree.halves(40)))
                .containsExactly(new Segment(0, 39, 0), new Segment(39, 78, 0), new Segment(78, 78, 1));
    }

    @Test
    void aBalancedTreeIsCutIntoWavesThatHalve() {
        VTree.Builder builder = new VTree.Builder(64);
        for (int size = 2; size <= 64; size *= 2) {
            for (int first = 0; first < 64; first += size) {
                builder.gather(IntStream.range(first, first + size));
            }
        }
        assertThat(Segment.of(builder.build()))
                .extracting(Segment::wave)
                .containsExactly(0, 0, 1, 0, 0, 1, 2, 0, 0, 1, 0, 0, 1, 2, 3);
    }

    /** Each thread waits at its first node for the other, so a plan on one thread would never end. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theHalvesArePlannedAtOnceAndGiveThePlanOfOneThread() {
        Set<Thread> planners = ConcurrentHashMap.newKeySet();
        Phaser both = new Phaser(2);
        Options options = Options.defaults().withSeed(1);
        Job together = new Job(options.withThreads(2).withProgress((stage, done, total) -> {
            if (planners.add(Thread.currentThread())) {
                both.arriveAndAwaitAdvance();
            }
        }));
        List<Plan> plans = List.of(
                Planner.plan(new Doubles(), halves(), together),
                Planner.plan(new Doubles(), halves(), new Job(options.withThreads(1))));
        assertThat(planners).hasSize(2);
        assertThat(plans.get(0)).usingRecursiveComparison().isEqualTo(plans.get(1));
    }
}
