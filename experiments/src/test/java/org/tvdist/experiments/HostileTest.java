package org.tvdist.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.family.RandomStructures;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** Whole jobs on pairs that are built to fool them. Seeded; each test states its false-alarm rate. */
class HostileTest {
    private static final Options REDUCTION = Options.defaults().withMethod(Method.REDUCTION);
    private static final Options ADAPTIVE = REDUCTION.withSchedule(Schedule.ADAPTIVE);

    private static Instance instance(Family family, int n, int k, int q) {
        return family.generate(new Shape(n, k, q, family.usualDistance(), 1));
    }

    private static void assertCovered(Instance instance, Options options, int seeds) {
        Coverage coverage = Coverage.measure(instance, options.withEta(0.01), seeds);
        assertThat(coverage.finished()).isEqualTo(seeds);
        assertThat(coverage.chance(0.01)).as("%s", coverage).isGreaterThan(1e-4);
        // A lost class shows in the size of a miss, which an honest one seldom has.
        assertThat(Math.abs(coverage.worstError())).isLessThan(2 * options.epsilon());
    }

    /** Right code fails each case with a chance of about 1 in 10,000. */
    @ParameterizedTest
    @CsvSource({
        "lewis, JOIN_NEEDLE, 24, 64, 2, 40",
        "lewis, SPINE_NEEDLE, 60, 12, 2, 20",
        "lewis, BALANCED_CLASSES, 400, 14, 2, 20",
        "lewis, CLOSED_CLASSES, 600, 14, 8, 20",
        "lewis, NEARLY_CLOSED, 600, 8, 4, 20",
        "lewis, CLOSED_CLASSES, 80, 64, 16, 6",
        "lewis, NEARLY_CLOSED, 60, 48, 12, 6",
        "lewis, BALANCED_CLASSES, 60, 64, 12, 6",
        "lewis, SEPARATED, 30, 64, 8, 6",
        "lewis, MERGED_NEEDLE, 22, 48, 3, 20",
        "lewis, SLOW_SPREAD, 3000, 9, 2, 10",
        "lewis, SLOW_TAILS, 1000, 9, 2, 10",
        "lewis, TREE_TAILS, 200, 9, 2, 10",
        "lewis, CARD_SHUFFLES, 600, 6, 3, 10",
        "lewis, CARD_SHUFFLES, 300, 12, 7, 6",
        "lewis-iid, SLOW_SPREAD, 300, 9, 2, 6",
        "lewis-plain, CLOSED_CLASSES, 200, 10, 6, 10"
    })
    @Tag("slow")
    void hostileFamiliesAreCovered(String sparsifier, Family family, int n, int k, int q, int seeds) {
        assertCovered(instance(family, n, k, q), ADAPTIVE.withSparsifier(sparsifier), seeds);
    }

    /**
     * Independent draws wear the hidden class's spread away, and too few rows then lose up to 7% with no sign in the pilot. A
     * right estimate has a deviation under 1%, so right code fails with a chance of about 1 in 1,000.
     */
    @Test
    @Tag("slow")
    void independentDrawsKeepASlowSpread() {
        Instance instance = instance(Family.SLOW_SPREAD, 2000, 9, 2);
        for (long seed = 1; seed <= 12; seed++) {
            Estimate estimate = TotalVariation.between(
                    instance.p(),
                    instance.q(),
                    ADAPTIVE.withSparsifier("lewis-iid").withSeed(seed));
            assertThat(estimate.estimate()).isCloseTo(instance.reference().value(), withinPercentage(4));
        }
    }

    static LongStream slice() {
        return LongStream.rangeClosed(1, 30);
    }

    /** A slice of {@code tvd hunt}. Right code fails one of its pairs with a chance of about 3 in 1,000. */
    @ParameterizedTest
    @MethodSource("slice")
    @Tag("slow")
    void randomStructuresAreCovered(long pair) {
        assertCovered(RandomStructures.draw(pair, 60, 16).instance(), pair % 2 == 0 ? ADAPTIVE : REDUCTION, 8);
    }

    @ParameterizedTest
    @MethodSource("slice")
    void randomStructuresHaveTheDistanceThatTheyClaim(long pair) {
        Instance instance = RandomStructures.draw(pair, 16, 8).instance();
        // Beyond binary variables, 16 of them are too many to list.
        boolean small = instance.p().variables().get(0).size() == 2;
        Options options = small
                ? Options.defaults().withSparsifier("exact")
                : REDUCTION.withEpsilon(0.02).withEta(1e-6).withSeed(1);
        assertThat(TotalVariation.between(instance.p(), instance.q(), options).estimate())
                .isCloseTo(instance.reference().value(), withinPercentage(small ? 1e-6 : 2));
    }

    /** Right code fails with a chance of 1e-15. */
    @Test
    void theLeastEtaWorks() {
        Instance instance = instance(Family.OVERLAPPING, 30, 4, 2);
        Estimate estimate = TotalVariation.between(
                instance.p(), instance.q(), ADAPTIVE.withEta(1e-15).withSeed(1));
        assertThat(instance.reference().value())
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        assertThat(estimate.walks()).isLessThan(2000);
    }

    @Test
    void equalRegimesGiveExactlyZeroAtEverySeed() {
        double[][] moves = {{0.7, 0.3, 0}, {0.25, 0.75, 0}, {0, 0, 1}};
        double[][] turned = {{1, 0, 0}, {0, 0.75, 0.25}, {0, 0.3, 0.7}};
        double[][] shown = {{0.85, 0.15, 0, 0}, {0.3, 0.7, 0, 0}, {0, 0, 0.9, 0.1}};
        HiddenMarkovModel p = HiddenMarkovModel.of(3000, new double[] {0.6, 0.1, 0.3}, moves, shown);
        HiddenMarkovModel q = HiddenMarkovModel.of(
                3000, new double[] {0.3, 0.1, 0.6}, turned, new double[][] {shown[2], shown[1], shown[0]});
        for (long seed = 0; seed < 20; seed++) {
            Estimate estimate =
                    TotalVariation.between(p, q, (seed % 2 == 0 ? REDUCTION : REDUCTION.withRows(50)).withSeed(seed));
            assertThat(estimate.estimate()).isZero();
            assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
        }
    }

    /** Unbiased, and claims to see all mass. */
    private abstract static class Trusted implements Sparsifier {
        @Override
        public String name() {
            return "under-test";
        }

        @Override
        public String description() {
            return name();
        }

        @Override
        public boolean seesAllMass() {
            return true;
        }
    }

    /** In small runs it all but never keeps the symbols 4 and 5. */
    private static final class Starving extends Trusted {
        @Override
        public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
            double[] scores = new double[rows.count()];
            rows.norms(scores);
            for (int row = 0; row < scores.length; row++) {
                scores[row] *= budget < 500 && row % rows.siblings() / 2 == 2 ? 1e-9 : 1;
            }
            new PivotalSampler().sample(scores, scores.length, rows.siblings(), budget, random, kept);
        }
    }

    /** The starved class holds a tenth of the distance. Right code fails with a chance of about 1 in 10,000. */
    @Test
    void aClassThatASparsifierStarvesIsStillCounted() {
        assertCovered(instance(Family.CLOSED_CLASSES, 30, 8, 8), REDUCTION.withSparsifier(new Starving()), 10);
    }

    /** One seed in 6,000 fails. */
    @ParameterizedTest
    @CsvSource({"JOIN_NEEDLE, 24, 32, 2", "CLOSED_CLASSES, 60, 8, 4", "CARD_SHUFFLES, 200, 6, 3"})
    void smallHostilePairsAreProven(Family family, int n, int k, int q) {
        hostileFamiliesAreProven(family, n, k, q);
    }

    /** The class that hides holds a tenth of the distance, so this ε would see a third of it lost. One seed in 2,000 fails. */
    @ParameterizedTest
    @CsvSource({
        "MERGED_NEEDLE, 22, 48, 3",
        "SLOW_TAILS, 500, 9, 2",
        "TREE_TAILS, 64, 9, 2",
        "SPINE_NEEDLE, 60, 12, 2",
        "JOIN_NEEDLE, 24, 32, 2",
        "BALANCED_CLASSES, 200, 14, 2",
        "CLOSED_CLASSES, 200, 14, 8",
        "NEARLY_CLOSED, 200, 8, 4",
        "SLOW_SPREAD, 1000, 9, 2",
        "CARD_SHUFFLES, 600, 6, 3",
        "CARD_SHUFFLES, 1300, 6, 7"
    })
    @Tag("slow")
    void hostileFamiliesAreProven(Family family, int n, int k, int q) {
        Instance instance = instance(family, n, k, q);
        Estimate estimate = TotalVariation.between(
                instance.p(),
                instance.q(),
                REDUCTION.withEpsilon(0.03).withEta(5e-5).withSeed(1));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(instance.reference().value())
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
    }
}
