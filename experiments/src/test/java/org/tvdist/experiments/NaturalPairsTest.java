package org.tvdist.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/** Whole jobs on one distribution written in two ways. Seeded; costs are counted operations. */
class NaturalPairsTest {
    private static final Options AUTO = Options.defaults().withSeed(1);
    private static final Options REDUCTION = AUTO.withMethod(Method.REDUCTION);

    private static Estimate estimate(Family family, int n, int k, int q, double distance, Options options) {
        Instance pair = family.generate(new Shape(n, k, q, distance, 1));
        return TotalVariation.between(pair.p(), pair.q(), options);
    }

    /** Right code fails each case with a chance of about 1 in 10,000. */
    @ParameterizedTest
    @CsvSource({
        "MERGED_CLASSES, REDUCTION",
        "TWO_EM_RUNS, REDUCTION",
        "MIXTURE_AS_HMM, REDUCTION",
        "MIXTURE_AS_CIRCUIT, REDUCTION",
        "MIXTURE_AS_NETWORK, REDUCTION",
        "SPLIT_STATE, REDUCTION",
        "SIMILAR_HMM, REDUCTION",
        "REVERSED_ARCS, COUPLING",
        "MORALISED, COUPLING"
    })
    void eachFamilyIsCovered(Family family, Method method) {
        Instance pair = family.generate(new Shape(40, 8, 2, 1e-6, 1));
        Coverage coverage = Coverage.measure(pair, AUTO.withMethod(method).withEta(0.01), 10);
        assertThat(coverage.finished()).isEqualTo(10);
        assertThat(coverage.chance(0.01)).as("%s", coverage).isGreaterThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"REVERSED_ARCS, 200, 100", "MORALISED, 60, 16", "MIXTURE_AS_HMM, 40, 8"})
    void aProofCostsNoMoreAsTheDistanceShrinks(Family family, int n, int k) {
        Options coupling = AUTO.withMethod(Method.COUPLING);
        Estimate near = estimate(family, n, k, 2, 1e-9, coupling);
        assertThat(near.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat((double) near.operations())
                .isLessThan(1.5 * estimate(family, n, k, 2, 1e-3, coupling).operations());
    }

    @Test
    void aMixtureWrittenAsAnHmmCostsWhatTwoMixturesDo() {
        assertThat((double) estimate(Family.MIXTURE_AS_HMM, 50, 16, 2, 1e-3, REDUCTION)
                        .operations())
                .isLessThan(1.5
                        * estimate(Family.GENERIC, 50, 16, 2, 1e-3, REDUCTION).operations());
    }

    /** With the bound S/m, a total variance of 0.2 would take 6 n k rows. Strata see that these chains forget. */
    @ParameterizedTest
    @CsvSource({"SPLIT_STATE, 400, 9, 4", "SIMILAR_HMM, 400, 8, 4", "HMM, 200, 16, 4"})
    @Tag("slow")
    void aProofOnALongHmmKeepsFarFewerRowsThanIndependentDrawsWould(Family family, int n, int k, int q) {
        Estimate estimate = estimate(family, n, k, q, family.usualDistance(), REDUCTION);
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(estimate.rows()).isLessThan((long) n * k);
    }

    @ParameterizedTest
    @CsvSource({"1e-2, 53", "1e-9, 103"})
    void sizingPassesPickThePrecisionSoThatTheRunIsMadeOnce(double distance, int bits) {
        List<String> passes = new ArrayList<>();
        estimate(
                Family.MERGED_CLASSES,
                60,
                33,
                2,
                distance,
                REDUCTION.withThreads(1).withProgress((stage, done, total) -> {
                    if (done == 0) {
                        passes.add(stage);
                    }
                }));
        assertThat(passes).endsWith("sizing in " + bits + " bits", "run").containsOnlyOnce("run");
    }

    @Test
    @Tag("slow")
    void aProofThatCannotFinishInItsTimeLimitKeepsFewerRows() {
        Options fine = REDUCTION.withEpsilon(1e-5).withThreads(1).withProgress((stage, done, total) -> {
            if (stage.equals("walks") && done > 64) {
                throw new CancellationException(stage);
            }
        });
        Counter.Mark start = Counter.mark();
        assertThatThrownBy(() -> estimate(Family.GENERIC, 60, 16, 2, 0.15, fine.withTimeLimit(Duration.ofSeconds(100))))
                .hasMessage("walks");
        assertThat(start.since().operations()).isLessThan(20 * Operation.PER_SECOND);
    }
}
