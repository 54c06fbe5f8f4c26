package org.tvdist.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.Sample;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Model;

/** A schedule takes neighbouring variables of two mixtures in one step. */
class MergedStepsTest {
    private static final int[] SIZES = {2, 2, 3, 1, 2, 2, 2, 5, 2, 4, 2, 2, 2};

    /** Right code fails each case with a chance of about 1 in a million. */
    @ParameterizedTest
    @CsvSource({"2, 3", "20, 12", "64, 65"})
    void theIntervalHoldsTheEnumeratedDistance(int ofP, int ofQ) {
        Random random = new Random(ofP);
        Sample p = Sample.mixture(Sample.row(ofP, random), Sample.components(ofP, SIZES, random));
        Sample q = Sample.mixture(Sample.row(ofQ, random), Sample.components(ofQ, SIZES, random));
        Options options = Options.defaults()
                .withSchedule(Schedule.ADAPTIVE)
                .withEpsilon(0.02)
                .withEta(1e-6)
                .withSeed(1);
        Estimate estimate = TotalVariation.between(p.model(), q.model(), options);
        assertThat(p.distance(q))
                .isBetween(
                        estimate.lower().orElseThrow() - 1e-12, estimate.upper().orElseThrow() + 1e-12);
    }

    @Test
    void aStepEndsBeforeItHasTooManyOutcomes() {
        Model model = Sample.mixture(new double[] {1}, Sample.components(1, SIZES, new Random(1)))
                .model();
        assertThat(CommonTree.merged(Alignment.of(model, model), 4).alphabets())
                .containsExactly(4, 3, 2, 4, 5, 2, 4, 4, 2);
        assertThat(CommonTree.merged(Alignment.of(model, model), 8).alphabets()).containsExactly(4, 3, 8, 5, 8, 8);
    }
}
