package org.tvdist.experiments.cost;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;

/** How the counted operations of a proof grow. Seeded, and not timed, so it has no false alarms. */
@Tag("slow")
class GrowthTest {
    private static double operations(Family family, int n, int k, int q, Options options) {
        Instance pair = family.generate(new Shape(n, k, q, family.usualDistance(), 1));
        Estimate estimate = TotalVariation.between(pair.p(), pair.q(), options.withSeed(1));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        return (double) estimate.operations();
    }

    /** The sizes are the built-in report's largest, and the limits are the slopes of the paper's bounds there. */
    @ParameterizedTest
    @CsvSource({"CIRCUIT, 32, 0.05, 64, 2, 96, 2, 3.46", "GENERIC, 12, 0.5, 4, 512, 4, 1024, 1"})
    void noFasterThanThePapersBound(
            Family family, int n, double epsilon, int k, int q, int largerK, int largerQ, double exponent) {
        Options options = Options.defaults().withMethod(Method.REDUCTION).withEpsilon(epsilon);
        assertThat(operations(family, n, largerK, largerQ, options) / operations(family, n, k, q, options))
                .isLessThan(Math.pow((double) largerK * largerQ / k / q, exponent));
    }

    @ParameterizedTest
    @EnumSource(names = {"SPLIT_STATE", "SIMILAR_HMM"})
    void inProportionToTheLengthOfAnHmm(Family family) {
        assertThat(operations(family, 10_000, 12, 3, Options.defaults()))
                .isLessThan(5e10)
                .isLessThan(12 * operations(family, 1000, 12, 3, Options.defaults()));
    }
}
