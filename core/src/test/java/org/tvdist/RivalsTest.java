package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

/** Seeded. But for the count of misses, η is 1e-6, so right code fails fewer than one seed in 1,000. */
class RivalsTest {
    private static final Options OPTIONS =
            Options.defaults().withEta(1e-6).withSeed(1).withThreads(1);

    private static Sample mixture(int components, int[] sizes, Random random) {
        return Sample.mixture(Sample.row(components, random), Sample.components(components, sizes, random));
    }

    private static int[] binary(int n) {
        return IntStream.generate(() -> 2).limit(n).toArray();
    }

    private static Estimate assertHolds(Model p, Model q, double distance, Options options) {
        Estimate estimate = TotalVariation.between(p, q, options);
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.guarantee()).isIn(Guarantee.PROVEN, Guarantee.EXACT);
        assertThat(estimate.estimate()).isCloseTo(distance, within(options.epsilon() * distance + 1e-14));
        assertThat(distance)
                .isBetween(
                        estimate.lower().orElseThrow() * (1 - 1e-9),
                        estimate.upper().orElseThrow() * (1 + 1e-9) + 1e-14);
        return estimate;
    }

    /** Entries and weights may be 0, alphabets differ, and so do the numbers of components. */
    @Property(seed = "1", tries = 60)
    void bothAgreeWithEnumeration(
            @ForAll @IntRange(min = 1, max = 3) int ofP,
            @ForAll @IntRange(min = 1, max = 2) int ofQ,
            @ForAll long seed) {
        Random random = new Random(seed);
        int[] sizes = random.ints(9, 2, 4).toArray();
        Sample p = mixture(ofP, sizes, random);
        Sample q = mixture(ofQ, sizes, random);
        double distance = p.distance(q);
        assertHolds(p.model(), q.model(), distance, OPTIONS.withEpsilon(0.01).withMethod(Method.RECURSIVE_COUPLING));
        assertHolds(p.model(), q.model(), distance, OPTIONS.withEpsilon(0.05).withMethod(Method.ZONOTOPE));
    }

    /** Each variable has the same coin in a component, so the distance is a sum over the number of heads. */
    private record Coins(int n, double weight, double first, double second) {
        Model model() {
            return Mixture.builder()
                    .add(weight, rows(first))
                    .add(1 - weight, rows(second))
                    .build();
        }

        private double[][] rows(double heads) {
            return Stream.generate(() -> new double[] {heads, 1 - heads})
                    .limit(n)
                    .toArray(double[][]::new);
        }

        private double mass(int heads, double chance) {
            double log = IntStream.range(0, heads)
                    .mapToDouble(i -> Math.log((n - i) / (i + 1.0)))
                    .sum();
            return Math.exp(log + heads * Math.log(chance) + (n - heads) * Math.log1p(-chance));
        }

        private double mass(int heads) {
            return weight * mass(heads, first) + (1 - weight) * mass(heads, second);
        }

        double distance(Coins other) {
            return IntStream.rangeClosed(0, n)
                    .mapToDouble(heads -> Math.abs(mass(heads) - other.mass(heads)) / 2)
                    .sum();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RECURSIVE_COUPLING", "ZONOTOPE"})
    void bothHoldWhereNothingCanBeListed(Method method) {
        Coins p = new Coins(60, 0.5, 0.4, 0.6);
        Coins q = new Coins(60, 0.375, 0.42, 0.57);
        assertHolds(
                p.model(), q.model(), p.distance(q), OPTIONS.withEpsilon(0.05).withMethod(method));
    }

    @Test
    @Tag("slow")
    void theZonotopesBoundsCloseInOnALongChain() {
        Coins p = new Coins(3000, 1, 0.5, 0.5);
        Coins q = new Coins(3000, 1, 0.504, 0.5);
        Estimate estimate = assertHolds(
                p.model(), q.model(), p.distance(q), OPTIONS.withEpsilon(1e-3).withMethod(Method.ZONOTOPE));
        assertThat(estimate.rows()).isLessThan(100_000);
    }

    /** A weight that moves by 2⁻¹⁰⁰ scales the distance between the components. */
    @Test
    void onlyTheZonotopeResolvesATinyDistance() {
        Coins p = new Coins(30, 0x1p-100, 0.3, 0.5);
        Coins q = new Coins(30, 0, 0.3, 0.5);
        double distance = 0x1p-100 * new Coins(30, 1, 0.3, 0.5).distance(q);
        Estimate estimate = TotalVariation.between(p.model(), q.model(), OPTIONS.withMethod(Method.ZONOTOPE));
        assertThat(distance)
                .isBetween(estimate.lower().orElseThrow(), estimate.upper().orElseThrow());
        assertThat(estimate.estimate()).isCloseTo(distance, withinPercentage(5));
        assertThatThrownBy(() ->
                        TotalVariation.between(p.model(), q.model(), OPTIONS.withMethod(Method.RECURSIVE_COUPLING)))
                .hasMessageContaining("too small");
    }

    /** At a rate of η, over 131 misses in 1,000 have a chance of 0.001. */
    @Test
    @Tag("slow")
    void recursiveCouplingMissesNoMoreOftenThanItMay() {
        Coins p = new Coins(8, 0.5, 0.3, 0.7);
        Coins q = new Coins(8, 0.25, 0.45, 0.6);
        double distance = p.distance(q);
        Options options = OPTIONS.withMethod(Method.RECURSIVE_COUPLING).withEta(0.1);
        List<Estimate> estimates = IntStream.range(0, 1000)
                .mapToObj(seed -> TotalVariation.between(p.model(), q.model(), options.withSeed(seed)))
                .toList();
        assertThat(estimates)
                .filteredOn(one -> distance < one.lower().orElseThrow()
                        || distance > one.upper().orElseThrow())
                .hasSizeLessThanOrEqualTo(131);
        assertThat(estimates.stream().mapToDouble(Estimate::estimate).average().orElseThrow())
                .isCloseTo(distance, withinPercentage(0.5));
    }

    @ParameterizedTest
    @EnumSource(names = {"RECURSIVE_COUPLING", "ZONOTOPE"})
    void whatCannotFitIsRefusedWithItsCause(Method method) {
        Random random = new Random(3);
        Options options = OPTIONS.withMethod(method);
        Model wide = mixture(12, binary(200), random).model();
        assertThatThrownBy(() -> TotalVariation.between(
                        wide, mixture(12, binary(200), random).model(), options))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("exponentially", "Method.REDUCTION");
        assertThatThrownBy(() -> TotalVariation.between(
                        wide, Sample.of(Sample.Kind.HMM, 200, 2, random).model(), options))
                .hasMessageContaining("two mixtures");
    }

    @Test
    void anEpsilonBelowTheZonotopesRoundingIsRefused() {
        Random random = new Random(4);
        Model p = new Coins(19, 0.5, 0.3, 0.7).model();
        assertThatThrownBy(() -> TotalVariation.between(
                        p,
                        mixture(20, binary(19), random).model(),
                        OPTIONS.withMethod(Method.ZONOTOPE).withEpsilon(1e-9)))
                .hasMessageContaining("rounding");
    }
}
