package org.tvdist.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Rows;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifiers;

/** The real sparsifiers in whole jobs. Seeded, at η = 1e-6: right code fails about one seed in 30,000. */
class BackendsTest {
    private static final Options OPTIONS = Options.defaults().withEta(1e-6).withSeed(1);

    private static void assertHolds(Family family, Options options, Guarantee guarantee) {
        // At 14 variables the reference is a sum over all outcomes. A proof would list them too, so it gets more.
        Instance pair = family.generate(new Shape(guarantee == Guarantee.PROVEN ? 26 : 14, 6, 2, 0.3, 1));
        Estimate estimate = TotalVariation.between(pair.p(), pair.q(), options);
        double distance = pair.reference().value();
        assertThat(estimate.guarantee()).isEqualTo(guarantee);
        assertThat(estimate.estimate()).isCloseTo(distance, withinPercentage(100 * options.epsilon()));
        assertThat(distance)
                .isBetween(estimate.lower().orElse(0) - 1e-9, estimate.upper().orElse(1) + 1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lewis",
                "lewis-plain",
                "lewis-iid",
                "lewis-ejml",
                "lewis-ojalgo",
                "lewis-commons-math",
                "root-leverage"
            })
    @Tag("slow")
    void everyCertifiedSparsifierServesBothSchedules(String name) {
        for (Family family : List.of(Family.HMM, Family.AUTOMATON)) {
            Options options = OPTIONS.withSparsifier(name);
            assertHolds(family, options.withSchedule(Schedule.ADAPTIVE), Guarantee.EMPIRICAL);
            assertHolds(family, options.withEpsilon(0.4), Guarantee.PROVEN);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cauchy-basis", "lewis-sketched", "balanced"})
    void oneWithoutACertificateGivesAnIntervalAndNoProof(String name) {
        Options options = OPTIONS.withSparsifier(name);
        assertHolds(Family.HMM, options, Guarantee.EMPIRICAL);
        assertHolds(Family.AUTOMATON, options, Guarantee.EMPIRICAL);
        assertThatThrownBy(() -> assertHolds(Family.HMM, options.withSchedule(Schedule.PROVEN), Guarantee.PROVEN))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("certified scores");
    }

    @Test
    void uniformClaimsNothingAndExactClaimsAll() {
        assertHolds(Family.HMM, OPTIONS.withSparsifier("uniform"), Guarantee.NONE);
        assertHolds(Family.AUTOMATON, OPTIONS.withSparsifier("exact").withEpsilon(1e-9), Guarantee.EXACT);
    }

    @Test
    void threadsDoNotChangeWhatTheDefaultFinds() {
        Instance pair = Family.OVERLAPPING.generate(new Shape(40, 6, 2, 0.15, 1));
        Options options = OPTIONS.withSparsifier("lewis").withEpsilon(0.01);
        assertThat(TotalVariation.between(pair.p(), pair.q(), options.withThreads(5)))
                .hasToString(TotalVariation.between(pair.p(), pair.q(), options.withThreads(1))
                        .toString());
    }

    /** Passes every call on to {@code lewis}, and counts the draws. It may empty them, which only an engine that uses them can notice. */
    private static final class Watcher implements CertifiedSparsifier {
        private final CertifiedSparsifier lewis = (CertifiedSparsifier) Sparsifiers.named("lewis");
        private final boolean empties;
        private int draws;

        Watcher(boolean empties) {
            this.empties = empties;
        }

        @Override
        public String name() {
            return "watcher";
        }

        @Override
        public String description() {
            return name();
        }

        @Override
        public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
            lewis.sparsify(rows, budget, random, kept);
            seen(kept);
        }

        @Override
        public SamplingDesign design(Rows rows, int budget) {
            SamplingDesign design = lewis.design(rows, budget);
            return new SamplingDesign(design.variance(), design.largestDrop(), (random, kept) -> {
                design.draw().make(random, kept);
                seen(kept);
            });
        }

        private void seen(Selection kept) {
            draws++;
            if (empties) {
                kept.clear();
            }
        }

        @Override
        public double certify(Rows rows, double[] sensitivities) {
            return lewis.certify(rows, sensitivities);
        }

        @Override
        public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
            throw new AssertionError("the engine draws through design or sparsify");
        }

        @Override
        public boolean boundsLowerTail() {
            return true;
        }
    }

    static Stream<Options> schedules() {
        Options options = OPTIONS.withEpsilon(0.2).withThreads(1);
        return Stream.of(
                options.withSchedule(Schedule.PROVEN),
                options.withSchedule(Schedule.ADAPTIVE),
                options.withSchedule(Schedule.PAPER).withConstant(1e-5),
                options.withRows(100));
    }

    /** The same bits show that the engine treats {@code lewis} like any plug-in, and the emptied draws that it has no other source of rows. */
    @ParameterizedTest
    @MethodSource("schedules")
    void aWrapperAroundLewisSeesEveryDraw(Options options) {
        for (Family family : List.of(Family.OVERLAPPING, Family.HMM, Family.DEEP_TREE)) {
            Instance pair = family.generate(new Shape(48, 6, 2, 0.15, 1));
            Watcher watcher = new Watcher(false);
            Estimate watched = TotalVariation.between(pair.p(), pair.q(), options.withSparsifier(watcher));
            Estimate plain = TotalVariation.between(pair.p(), pair.q(), options.withSparsifier("lewis"));
            assertThat(watcher.draws).isPositive();
            assertThat(watched).hasToString(plain.toString());
            assertThat(watched.operations()).isEqualTo(plain.operations());
            Options emptied = options.withSparsifier(new Watcher(true));
            if (plain.guarantee() == Guarantee.NONE) {
                assertThat(TotalVariation.between(pair.p(), pair.q(), emptied).estimate())
                        .isZero();
            } else {
                assertThatThrownBy(() -> TotalVariation.between(pair.p(), pair.q(), emptied))
                        .hasMessageContaining("every row of one direction");
            }
        }
    }

    @Test
    void aRunThatHasLostTheDistanceDoesNotCallItTooSmallToResolve() {
        Instance pair = Family.OVERLAPPING.generate(new Shape(3000, 4, 2, 0.15, 1));
        Estimate estimate = TotalVariation.between(
                pair.p(), pair.q(), OPTIONS.withSparsifier(new Watcher(true)).withRows(8));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.NONE);
        assertThat(estimate.belowRange()).isFalse();
    }
}
