package org.tvdist.baseline.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.baseline.coupling.RemainderChoice.Way;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.job.Job;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

class RemainderChoiceTest {
    private static final double SLOW = 10 * Sampling.QUICK;

    private final Job job = new Job(Options.defaults().withSeed(1));
    private final List<Double> setUp = new ArrayList<>();

    /** Returns a way whose samples all have this value, so that it needs about 1/value of them. */
    private Supplier<Way> way(double setUpCost, double value) {
        BettingMean.Source source = new BettingMean.Source(
                8, Work.of(Operation.CALL, 1), 0, observer -> (values, random) -> Arrays.fill(values, value));
        return () -> new Way(setUpCost, () -> {
            setUp.add(value);
            return Sampling.of(new Remainder(1e-9 / value, () -> source), job);
        });
    }

    private static Supplier<Way> refused(String cause) {
        return () -> {
            throw new RefusalException(cause);
        };
    }

    @Test
    void aQuickWayThatSufficesEndsTheSearch() {
        new RemainderChoice(List.of(way(0, 1e-8), way(0, 0.5), way(0, 0.9), way(SLOW, 1))).finish(() -> {});
        assertThat(setUp).containsExactly(1e-8, 0.5);
    }

    @Test
    void aSlowSetUpIsPromisedAndMadeOnlyWhenTheMethodRuns() {
        RemainderChoice choice = new RemainderChoice(List.of(way(0, 1e-8), way(100 * SLOW, 0.9), way(SLOW, 0.5)));
        assertThat(choice.cost()).isBetween(SLOW, 3 * SLOW);
        assertThat(setUp).containsExactly(1e-8);
        assertThat(choice.finish(() -> {}).mass()).isEqualTo(2e-9);
        assertThat(setUp).containsExactly(1e-8, 0.5);
    }

    @Test
    void aRefusalNamesTheCauseOfEachWay() {
        assertThatThrownBy(() -> new RemainderChoice(List.of(refused("a zero"), refused("too wide"))))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("a zero", "too wide");
    }
}
