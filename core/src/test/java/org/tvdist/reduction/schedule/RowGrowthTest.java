package org.tvdist.reduction.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Options;
import org.tvdist.StandIn;
import org.tvdist.job.Job;
import org.tvdist.reduction.Needle;
import org.tvdist.reduction.plan.PlanShape;

class RowGrowthTest {
    private static final CalibratedDesign DESIGN = CalibratedDesign.first(
            PlanShape.of(Needle.coins(600, 0.01).plan(new Job(Options.defaults().withSeed(1)))), 0);

    /** The variance falls as one over the rows, and the heap holds this many times the rows. */
    private static RowGrowth inRoomFor(double times) {
        return new RowGrowth(1, 0.0625, DESIGN.times(times).bytes());
    }

    @ParameterizedTest
    @CsvSource({
        "0.033, 100, true",
        "0.035, 100, false",
        "0.035, 2, false",
        "0.035, 1.9, true",
        "0.062, 1.9, true",
        "0.063, 1, false",
        "NaN, 1, false"
    })
    void aPilotHasMoreSlackOnlyIfALargerRunWouldNotFit(double variance, double room, boolean passes) {
        assertThat(inRoomFor(room).passes(DESIGN, variance)).isEqualTo(passes);
    }

    @ParameterizedTest
    @CsvSource({"0.035, 2", "0.09, 4", "5, 8", "NaN, 8"})
    void rowsGrowTowardsTheTarget(double variance, double factor) {
        assertThat(inRoomFor(100).againstSkew(DESIGN, variance)).isCloseTo(factor, within(1e-9));
    }

    @Test
    void onlyOrderedDrawsHaveMoreSlackInAFullHeap() {
        assertThat(RowGrowth.of(new StandIn(), DESIGN.bytes()).passes(DESIGN, 0.06))
                .isTrue();
        assertThat(RowGrowth.of(new StandIn.Independent(), DESIGN.bytes()).passes(DESIGN, 0.06))
                .isFalse();
    }

    @Test
    void rowsFillTheHeapIfThatRunIsExpectedToPass() {
        assertThat(inRoomFor(3).againstSkew(DESIGN, 0.135)).isBetween(2.9, 3.0);
    }

    /** The factor then exceeds the heap, so the job is refused before the run, with what it needs. */
    @ParameterizedTest
    @CsvSource({"0.135, 2, 6", "0.0675, 1.2, 3"})
    void noRunIsMadeThatIsHopelessOrHardlyLarger(double variance, double room, double factor) {
        assertThat(inRoomFor(room).againstSkew(DESIGN, variance)).isCloseTo(factor, within(1e-9));
    }
}
