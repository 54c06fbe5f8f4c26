package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Model;

/** HMMs with several channels. Seeded, at η = 1e-6 unless a test says otherwise: right code fails one seed in 10,000. */
class ChannelsTest {
    private static final Options OPTIONS = Options.defaults().withEta(1e-6).withSeed(1);
    private static final double[] START = {0.3, 0.7};
    private static final double[][] MOVES = {{0.8, 0.2}, {0.1, 0.9}};
    private static final double[][] WORK = {{0.5, 0.3, 0.2}, {0.1, 0.1, 0.8}};
    private static final double[][] HOME = {{0.9, 0.1}, {0.4, 0.6}};

    private static HiddenMarkovModel life(int length, double[][][] emissions, String... names) {
        return HiddenMarkovModel.ofChannels(length, START, MOVES, emissions, names);
    }

    private static double[][] nudged(double[][] rows, double gap, Random random) {
        return Stream.of(rows)
                .map(row -> Arrays.stream(row)
                        .map(entry -> entry * Math.exp(gap * random.nextGaussian()))
                        .toArray())
                .map(row -> Arrays.stream(row)
                        .map(entry -> entry / Arrays.stream(row).sum())
                        .toArray())
                .toArray(double[][]::new);
    }

    private static void assertHolds(Estimate estimate, double distance) {
        assertThat(distance)
                .isBetween(
                        estimate.lower().orElseThrow() * (1 - 1e-9),
                        estimate.upper().orElseThrow() * (1 + 1e-9));
    }

    /** The densities take these channels in two or three groups. Each in turn holds most of the difference. */
    @ParameterizedTest
    @EnumSource(names = {"ENUMERATION", "MONTE_CARLO", "COUPLING"})
    void groupsOfChannelsAgreeWithTheListing(Method method) {
        Random random = new Random(1);
        double[][][] tables = IntStream.of(3, 22, 3, 2)
                .mapToObj(size -> Sample.table(2, size, random))
                .toArray(double[][][]::new);
        for (int[] channels : new int[][] {{0, 1, 2, 3}, {1, 2}}) {
            int length = channels.length == 2 ? 2 : 1;
            double[][][] own = IntStream.of(channels).mapToObj(c -> tables[c]).toArray(double[][][]::new);
            for (int most = 0; most < own.length; most++) {
                double[][][] moved = new double[own.length][][];
                for (int c = 0; c < own.length; c++) {
                    moved[c] = nudged(own[c], c == most ? 0.8 : 0.2, random);
                }
                Sample p = Sample.channels(length, START, MOVES, own);
                Sample q = Sample.channels(length, START, nudged(MOVES, 0.2, random), moved);
                Options options = OPTIONS.withMethod(method).withEpsilon(0.02);
                assertHolds(TotalVariation.between(p.model(), q.model(), options), p.distance(q));
            }
        }
    }

    private static Model coins(int channels, double heads) {
        double[][] table = {{1 - heads, heads}, {1 - heads, heads}};
        return life(2, Stream.generate(() -> table).limit(channels).toArray(double[][][]::new));
    }

    /** One step's symbols have a probability of about 2^−1200, which is no double. */
    @ParameterizedTest
    @EnumSource(names = {"MONTE_CARLO", "COUPLING"})
    void overAThousandChannelsDoNotUnderflow(Method method) {
        BinomialDistribution fair = new BinomialDistribution(null, 2400, 0.5);
        BinomialDistribution bent = new BinomialDistribution(null, 2400, 0.505);
        double distance = IntStream.rangeClosed(0, 2400)
                .mapToDouble(heads -> Math.max(0, fair.probability(heads) - bent.probability(heads)))
                .sum();
        Options options = OPTIONS.withMethod(method).withEpsilon(0.15);
        assertHolds(TotalVariation.between(coins(1200, 0.5), coins(1200, 0.505), options), distance);
    }

    /** No sum can check these. A refit's distance is in proportion to its gap, so each is set against coupling at a third gap. */
    @ParameterizedTest
    @CsvSource({"7e-3, 0.1", "7e-8, 1e-6"})
    void thirtyMarksOnTwentyFiveStatesNeedUnderTwentyBillionOperations(double gap, double about) {
        Estimate estimate = TotalVariation.between(marks(0), marks(gap), OPTIONS.withEta(0.05));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(estimate.operations()).isLessThan(20_000_000_000L);
        assertThat(estimate.estimate()).isBetween(about / 1.5, about * 1.5);
        Options coupling = OPTIONS.withMethod(Method.COUPLING).withEpsilon(0.15);
        double scaled = TotalVariation.between(marks(0), marks(1e-10), coupling).estimate() * gap / 1e-10;
        assertThat(estimate.estimate()).isCloseTo(scaled, within(0.25 * scaled));
    }

    private static Model marks(double gap) {
        Random random = new Random(1);
        Random changes = new Random(2);
        double[][] moves = new double[25][25];
        for (int state = 0; state < 25; state++) {
            Arrays.fill(moves[state], 1);
            moves[state][state] = 200;
        }
        double[][][] emissions = Stream.generate(() ->
                        Stream.generate(() -> new double[] {0.8, 0.2}).limit(25).toArray(double[][]::new))
                .limit(30)
                .map(table -> nudged(nudged(table, 1.5, random), gap, changes))
                .toArray(double[][][]::new);
        double[] start = new double[25];
        Arrays.fill(start, 0.04);
        return HiddenMarkovModel.ofChannels(200, start, nudged(nudged(moves, 1, random), gap, changes), emissions);
    }

    @Test
    void channelsAreMatchedOnceForAllSteps() {
        Model p = life(1_000_000, new double[][][] {WORK, HOME}, "work", "home");
        Model q = life(1_000_000, new double[][][] {HOME, WORK}, "Home", "work");
        assertThat(TotalVariation.matching(p, q, OPTIONS))
                .extracting(MatchedVariable::second)
                .containsExactly("work", "Home");
        assertThat(TotalVariation.between(p, q).estimate()).isZero();
    }

    @Test
    void aKeptChannelNeedsNoOtherInBothModels() {
        Model p = life(5, new double[][][] {WORK, HOME}, "work", "home");
        double[][] other = {{0.7, 0.3}, {0.4, 0.6}};
        double distance = Sample.hidden(5, START, MOVES, HOME).distance(Sample.hidden(5, START, MOVES, other));
        for (Model q : List.of(
                life(5, new double[][][] {other, HOME}, "home", "car"), HiddenMarkovModel.of(5, START, MOVES, other))) {
            assertHolds(TotalVariation.between(p, q, OPTIONS.withKeep("home")), distance);
        }
    }

    @Test
    void modelsThatDoNotFitAreRefusedWithTheCause() {
        HiddenMarkovModel p = life(3, new double[][][] {WORK, HOME}, "work", "home");
        assertThatThrownBy(() -> TotalVariation.between(p, life(3, new double[][][] {WORK}, "work")))
                .hasMessageContainingAll("different channels: only the first has [home]", "withKeep");
        assertThatThrownBy(() -> TotalVariation.between(p, p.firstSteps(2))).hasMessageContaining("lengths: 3 and 2");
        assertThatThrownBy(() -> TotalVariation.between(p, life(3, new double[][][] {WORK, HOME})))
                .hasMessageContaining("only one model names its channels");
        Model unnamed = life(3, new double[][][] {HOME, HOME});
        for (Options options : List.of(OPTIONS, OPTIONS.withKeep("0", "1", "2", "3"))) {
            assertThatThrownBy(() -> TotalVariation.between(unnamed, MarkovChain.of(6, START, MOVES), options))
                    .hasMessageContaining("different numbers of channels: 2 and 1");
        }
        assertThatThrownBy(() -> life(3, new double[][][] {WORK, {HOME[0]}}))
                .hasMessageContaining("emissions[1] has 1 rows");
        assertThatThrownBy(() -> life(3, new double[][][] {WORK, HOME}, "work")).hasMessageContaining("tables for 2");
        assertThatThrownBy(() -> life(5_000_001, new double[][][] {WORK, HOME})).hasMessageContaining("5000000 for 2");
        assertThatThrownBy(p::emission).hasMessageContaining("2 channels");
    }
}
