package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.tvdist.job.Answer;
import org.tvdist.job.Job;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.SequenceModel;

/** Seeded. Right code fails under one seed in 1,000. */
class DistanceCurveTest {
    private static final Options OPTIONS = Options.defaults().withEta(1e-6).withSeed(1);

    private static SequenceModel coin(int length, double heads) {
        return HiddenMarkovModel.of(
                length, new double[] {1}, new double[][] {{1}}, new double[][] {{1 - heads, heads}});
    }

    private static double ofCoins(int length, double heads) {
        return IntStream.rangeClosed(0, length)
                .mapToDouble(k -> Math.max(
                        0,
                        new BinomialDistribution(null, length, 0.5).probability(k)
                                - new BinomialDistribution(null, length, heads).probability(k)))
                .sum();
    }

    private static boolean holds(Estimate estimate, double distance) {
        return estimate.lower().orElseThrow() <= distance * (1 + 1e-9)
                && distance * (1 - 1e-9) <= estimate.upper().orElseThrow()
                && Math.abs(estimate.estimate() / distance - 1) <= estimate.epsilon();
    }

    @Test
    void theLengthDoublesUntilTheBestTestIsRightEnough() {
        DistanceCurve curve = TotalVariation.curve(coin(5000, 0.5), coin(5000, 0.62), OPTIONS.withEpsilon(0.02));
        assertThat(curve.points())
                .extracting(DistanceCurve.Point::length)
                .containsExactly(1, 2, 4, 8, 16, 32, 64, 128, 256);
        assertThat(curve.points()).allMatch(point -> holds(point.estimate(), ofCoins(point.length(), 0.62)));
        int truth = IntStream.iterate(1, n -> n + 1)
                .filter(n -> ofCoins(n, 0.62) >= 0.9)
                .findFirst()
                .orElseThrow();
        assertThat(curve.tooShort()).hasValue(128);
        assertThat(curve.longEnough()).hasValue(256);
        assertThat(curve.likelyEnough().orElseThrow()).isCloseTo(truth, within(truth / 10));
        // Lengths up to 5,000 could have been needed: 13 powers of two, and the last.
        assertThat(curve.points().get(0).estimate().eta()).isEqualTo(1e-6 / 14);
    }

    @Test
    void itEndsAtTheModelsOwnLength() {
        DistanceCurve curve = TotalVariation.curve(coin(6, 0.5), coin(9, 0.6), OPTIONS);
        assertThat(curve.points()).extracting(DistanceCurve.Point::length).containsExactly(1, 2, 4, 6);
        assertThat(curve.tooShort()).hasValue(6);
        assertThat(curve.longEnough()).isEmpty();
        assertThatThrownBy(() -> TotalVariation.curve(coin(6, 0.5), coin(6, 0.6), OPTIONS, 7))
                .hasMessageContaining("from 1 to 6");
    }

    @Test
    void aLengthThatIsRefusedKeepsTheEarlierOnes() {
        DistanceCurve curve =
                TotalVariation.curve(coin(99, 0.5), coin(99, 0.6), OPTIONS.withMethod(Method.ENUMERATION), 99, 3, 3);
        assertThat(curve.points()).extracting(DistanceCurve.Point::length).containsExactly(3);
        assertThat(curve.warnings()).singleElement().asString().contains("before the length 99", "enumeration");
    }

    /** The distance rises slowly here, so intervals narrow each other. At η = 0.2, over 60 misses in 200 have a chance of 3e-4. */
    @Test
    void allIntervalsHoldTogetherAsOftenAsEtaPromises() {
        double[][] moves = {{0.7, 0.3}, {0.05, 0.95}};
        double[][] home = {{0.6, 0.4}, {0.3, 0.7}};
        double[][][] ofP = {{{0.9, 0.1}, {0.2, 0.8}}, home};
        double[][][] ofQ = {{{0.6, 0.4}, {0.2, 0.8}}, home};
        List<Sample> p = IntStream.rangeClosed(1, 7)
                .mapToObj(n -> Sample.channels(n, new double[] {0.9, 0.1}, moves, ofP))
                .toList();
        List<Sample> q = IntStream.rangeClosed(1, 7)
                .mapToObj(n -> Sample.channels(n, new double[] {0.9, 0.1}, moves, ofQ))
                .toList();
        double[] listed = IntStream.range(0, 7)
                .mapToDouble(i -> p.get(i).distance(q.get(i)))
                .toArray();
        Options options = OPTIONS.withMethod(Method.MONTE_CARLO)
                .withEta(0.2)
                .withEpsilon(0.1)
                .withThreads(1);
        List<DistanceCurve> curves = LongStream.range(0, 200)
                .mapToObj(seed -> TotalVariation.curve(
                        (SequenceModel) p.get(6).model(),
                        (SequenceModel) q.get(6).model(),
                        options.withSeed(seed),
                        1,
                        2,
                        3,
                        4,
                        5,
                        6,
                        7))
                .toList();
        long misses = curves.stream()
                .filter(curve ->
                        !curve.points().stream().allMatch(point -> holds(point.estimate(), listed[point.length() - 1])))
                .count();
        assertThat(misses).isLessThanOrEqualTo(60);
        assertThat(curves).allSatisfy(curve -> {
            assertThat(curve.points())
                    .extracting(point -> point.estimate().estimate())
                    .isSorted();
            assertThat(curve.points())
                    .extracting(point -> point.estimate().lower().orElseThrow())
                    .isSorted();
            assertThat(curve.points())
                    .extracting(point -> point.estimate().upper().orElseThrow())
                    .isSorted();
        });
    }

    private static Estimate estimate(double value, double lower, double upper, Guarantee guarantee) {
        Answer answer = new Answer(value, lower, upper, guarantee, true, 1, 1);
        return new Estimate(
                new MethodChoice.Result(answer, Method.MONTE_CARLO, "", Set.of(), Double.NaN),
                new Job(OPTIONS),
                List.of(),
                List.of());
    }

    @Test
    void anIntervalIsNarrowedOnlyByThoseWithAsStrongAGuarantee() {
        Estimate first = estimate(0.5, 0.375, 0.625, Guarantee.PROVEN);
        assertThat(RisingEstimates.narrow(List.of(first, estimate(0.4375, 0.25, 0.5, Guarantee.PROVEN))))
                .extracting(Estimate::toString)
                .containsOnly("0.46875 in [0.375, 0.5] (proven)");
        assertThat(RisingEstimates.narrow(List.of(first, estimate(0.4375, 0.25, 0.5, Guarantee.EMPIRICAL))))
                .extracting(Estimate::toString)
                .containsExactly(first.toString(), "0.46875 in [0.375, 0.5] (empirical)");
        List<Estimate> crossing = List.of(first, estimate(0.2, 0.125, 0.25, Guarantee.PROVEN));
        assertThat(RisingEstimates.narrow(crossing)).isEqualTo(crossing);
    }
}
