package org.tvdist.experiments.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.experiments.instance.Shape;

class FamilyTest {
    @ParameterizedTest
    @EnumSource(Family.class)
    @Tag("slow")
    void referenceEqualsEnumeration(Family family) {
        for (int[] size :
                new int[][] {{9, 4, 2}, {7, 8, 3}, {2, 6, 5}, {8, family.form().isMixture() ? 5 : 4, 2}}) {
            assertReferenceIsListed(family, size[0], size[1], size[2]);
        }
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void aSmallPairsReferenceEqualsEnumeration(Family family) {
        assertReferenceIsListed(family, 6, 4, 2);
    }

    private static void assertReferenceIsListed(Family family, int n, int k, int q) {
        Instance instance = family.generate(new Shape(n, k, q, family.usualDistance(), 3));
        double listed = TotalVariation.between(
                        instance.p(), instance.q(), Options.defaults().withMethod(Method.ENUMERATION))
                .estimate();
        assertThat(instance.reference().value()).isPositive().isCloseTo(listed, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    @Tag("slow")
    void distanceStaysNearItsTargetAsSizesGrow(Family family) {
        boolean sampled = family.isSampled();
        for (int n : new int[] {20, sampled ? 60 : 600}) {
            Reference reference = family.generate(new Shape(n, 8, 3, family.usualDistance(), 1))
                    .reference();
            assertThat(reference.value()).isCloseTo(family.usualDistance(), withinPercentage(sampled ? 25 : 10));
        }
    }

    /** Four standard errors, so right code fails one of these under one seed in 2,000. */
    @ParameterizedTest
    @EnumSource(names = {"MERGED_CLASSES", "MIXTURE_AS_HMM", "SPLIT_STATE", "REVERSED_ARCS", "MORALISED"})
    void anAveragedReferenceAgreesWithEnumeration(Family family) {
        Instance instance = family.generate(new Shape(9, 8, 2, 1e-8, 2));
        Reference averaged = Reference.average(instance.p(), instance.q(), 1, 0.005);
        assertThat(instance.reference().standardError()).isZero();
        assertThat(averaged.standardError()).isBetween(0.004 * averaged.value(), 0.006 * averaged.value());
        assertThat(averaged.value()).isCloseTo(instance.reference().value(), within(4 * averaged.standardError()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1e-20, 1e-299})
    void dialledReachesAnyDistance(double distance) {
        Instance instance = Family.DIALLED.generate(new Shape(6, 8, 2, distance, 1));
        assertThat(TotalVariation.between(instance.p(), instance.q()).estimate())
                .isCloseTo(instance.reference().value(), withinPercentage(1e-7))
                .isCloseTo(distance, withinPercentage(0.01));
    }
}
