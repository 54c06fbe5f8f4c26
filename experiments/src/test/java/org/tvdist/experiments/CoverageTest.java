package org.tvdist.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Options;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;

class CoverageTest {
    private static Instance instance(Family family, int n, int k) {
        return family.generate(new Shape(n, k, 2, family.usualDistance(), 1));
    }

    /** One family of each of the tests below, with their false-alarm rates. */
    @Test
    void overlappingMixturesAreCoveredAndUnbiased() {
        adaptiveIntervalsHoldTheReference(Family.OVERLAPPING);
        aSingleSmallRunIsUnbiased("lewis", Family.OVERLAPPING);
    }

    /** Seeded. At η = 0.05, more than 15 misses in 100 has a chance below 1 in 20,000 for each family. */
    @ParameterizedTest
    @EnumSource(
            value = Family.class,
            names = {"GENERIC", "CIRCUIT", "AUTOMATON", "HMM"},
            mode = EnumSource.Mode.EXCLUDE)
    @Tag("slow")
    void adaptiveIntervalsHoldTheReference(Family family) {
        Coverage coverage = Coverage.measure(
                instance(family, 24, 6),
                Options.defaults().withSchedule(Schedule.ADAPTIVE).withEpsilon(0.02),
                100);
        assertThat(coverage.finished()).isEqualTo(100);
        assertThat(coverage.misses()).isLessThanOrEqualTo(15);
    }

    /** Seeded. The mean gets 4.5 standard errors: a right engine fails about one seed in 5,000 over all cases. */
    @ParameterizedTest
    @CsvSource({
        "lewis, OVERLAPPING",
        "lewis, RARE_EVENT",
        "lewis, DEEP_TREE",
        "lewis, JOIN_NEEDLE",
        "lewis, NEARLY_CLOSED",
        "lewis-plain, DEEP_TREE",
        "lewis-iid, STICKY_CHAIN",
        "lewis-iid, DEEP_TREE"
    })
    @Tag("slow")
    void aSingleSmallRunIsUnbiased(String sparsifier, Family family) {
        Instance instance = instance(family, 20, 4);
        SummaryStatistics runs = new SummaryStatistics();
        LongStream.range(0, 800)
                .forEach(seed -> runs.addValue(TotalVariation.between(
                                instance.p(),
                                instance.q(),
                                Options.defaults()
                                        .withSparsifier(sparsifier)
                                        .withRows(24)
                                        .withSeed(seed))
                        .estimate()));
        assertThat(runs.getMean())
                .isCloseTo(instance.reference().value(), within(4.5 * Math.sqrt(runs.getVariance() / runs.getN())));
    }
}
