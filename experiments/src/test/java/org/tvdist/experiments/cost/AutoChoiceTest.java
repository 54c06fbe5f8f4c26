package org.tvdist.experiments.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.Trials;

class AutoChoiceTest {
    static Stream<Named<Row>> maps() throws IOException {
        return AutoChoice.mapCells().stream().map(cell -> Named.of(cell.values().toString(), cell));
    }

    /** Seeded, and counted rather than timed, so it has no false alarms. */
    @ParameterizedTest
    @MethodSource("maps")
    @Tag("slow")
    void noMethodWithItsGuaranteeNeedsUnderAThirdOfAutosWork(Row cell) {
        Instance pair = Trials.generate(cell);
        LongStream.rangeClosed(1, 5).parallel().forEach(seed -> assertNoMethodIsFarCheaper(pair, seed));
    }

    @Test
    void norDoesOneOnASliceOfTheMaps() throws IOException {
        List<Row> cells = AutoChoice.mapCells();
        for (int i = 0; i < cells.size(); i += 23) {
            assertNoMethodIsFarCheaper(Trials.generate(cells.get(i)), 6);
        }
    }

    private static void assertNoMethodIsFarCheaper(Instance pair, long seed) {
        assertThat(AutoChoice.measure(pair, seed, 1.0 / 3).best())
                .as("seed %d", seed)
                .isEmpty();
    }

    @Test
    void aLargerShareFindsTheMethodThatAutoRan() {
        AutoChoice choice = AutoChoice.measure(Family.NEAR_IDENTICAL.generate(new Shape(60, 8, 2, 1e-6, 1)), 1, 2);

        assertThat(choice.best().orElseThrow().method()).isEqualTo(choice.auto().method());
        assertThat(choice.ratio()).isBetween(0.5, 3.0);
    }

    /** Coupling's short pilot cannot tell how rare its samples are here. */
    @Test
    @Tag("slow")
    void aWidePairThatCancelsGoesToReductionAtAnyThreadCount() {
        Instance pair = Family.DIALLED.generate(new Shape(60, 64, 2, 1e-6, 1));
        Options options = Options.defaults().withSeed(1);
        Estimate one = TotalVariation.between(pair.p(), pair.q(), options.withThreads(1));
        Estimate two = TotalVariation.between(pair.p(), pair.q(), options.withThreads(2));

        assertThat(one.method()).isEqualTo(Method.REDUCTION);
        assertThat(two.operations()).isEqualTo(one.operations());
        assertThat(two.reason()).isEqualTo(one.reason());
    }
}
