package org.tvdist.experiments.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

class CostFitTest {
    /** The machine is twice as slow as the model's, and its draws take 3 times their weight. */
    @Test
    void theFitRecoversAMachineFromItsTimes() {
        Random random = new Random(1);
        List<CostFit.Timed> jobs = new ArrayList<>();
        for (int job = 0; job < 200; job++) {
            Work work = Work.NONE;
            for (Operation kind : Operation.values()) {
                work = work.plus(kind, 1e6 * Math.exp(3 * random.nextGaussian()) / kind.weight());
            }
            double operations = work.operations() + 2 * Operation.DRAW.times(work.count(Operation.DRAW));
            jobs.add(new CostFit.Timed(work, 2 * operations / Operation.PER_SECOND));
        }
        CostFit fit = new CostFit(jobs);

        assertThat(fit.perSecond() / Operation.PER_SECOND).isCloseTo(0.5, within(0.01));
        for (Operation kind : Operation.values()) {
            assertThat(fit.weight(kind) / kind.weight()).isCloseTo(kind == Operation.DRAW ? 3 : 1, within(0.03));
        }
    }
}
