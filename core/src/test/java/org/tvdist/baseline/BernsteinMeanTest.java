package org.tvdist.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.job.Job;

class BernsteinMeanTest {
    private final Job job = new Job(Options.defaults().withSeed(1).withThreads(1));

    @Test
    void roundingThatExceedsEpsilonIsRefusedInsteadOfSampledForEver() {
        BernsteinMean mean =
                new BernsteinMean(job, "halves", 128, 1, 0.1, () -> (values, random) -> Arrays.fill(values, 0.5));
        assertThatThrownBy(() -> mean.estimate(1))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("halves", "rounding");
    }

    @Test
    void aLuckyPilotIsFoundOutBeforeAnySampleCounts() {
        AtomicInteger batches = new AtomicInteger();
        BernsteinMean mean = new BernsteinMean(job, "lucky", 128, 1, 0, () -> (values, random) -> {
            Arrays.fill(values, 1e-6);
            values[0] = batches.getAndIncrement() == 0 ? 1 : values[0];
        });
        double predicted = mean.cost();
        job.allow(3 * predicted);
        assertThatThrownBy(() -> mean.estimate(1)).isInstanceOf(Job.Overrun.class);
        assertThat(128.0 * batches.get()).isLessThan(predicted / 100);
    }
}
