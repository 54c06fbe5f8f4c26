package org.tvdist.baseline.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Sample;
import org.tvdist.baseline.Frequencies;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

/** Seeded. Right code fails under one seed in 100,000. */
class DensityTest {
    private static double[] logs(Density density, int[][] outcomes) {
        double[] logs = new double[outcomes.length];
        Likelihood.Evaluator evaluator = density.evaluator(outcomes.length);
        // The second batch finds the workspace as the first left it.
        evaluator.logs(outcomes, logs);
        evaluator.logs(outcomes, logs);
        return logs;
    }

    @ParameterizedTest
    @EnumSource(Sample.Kind.class)
    void evaluatesAndSamplesItsModel(Sample.Kind kind) {
        for (int seed = 0; seed < 4; seed++) {
            Sample sample = Sample.of(kind, 3, 4, new Random(seed));
            Density density = Density.of(sample.model());
            int[][] all = IntStream.range(0, 64)
                    .mapToObj(i -> new int[] {i % 4, i / 4 % 4, i / 16})
                    .toArray(int[][]::new);
            assertThat(Arrays.stream(logs(density, all)).map(Math::exp).toArray())
                    .containsExactly(sample.probabilities(), within(1e-14));
            SplittableRandom random = new SplittableRandom(seed);
            int[] outcome = new int[3];
            Frequencies.assertFollows(sample.probabilities(), () -> {
                density.sample(outcome, random);
                return outcome[0] + 4 * outcome[1] + 16 * outcome[2];
            });
        }
    }

    @Test
    void mergedVariablesAreOneWithTheLastVaryingFastest() {
        Sample sample = Sample.of(Sample.Kind.MIXTURE, 3, 2, new Random(1));
        Density density = new MixtureDensity((Mixture) sample.model(), 4);
        int[][] all = IntStream.range(0, 8)
                .mapToObj(i -> new int[] {2 * (i % 2) + i / 2 % 2, i / 4})
                .toArray(int[][]::new);
        assertThat(density.variables()).isEqualTo(2);
        assertThat(Arrays.stream(logs(density, all)).map(Math::exp).toArray())
                .containsExactly(sample.probabilities(), within(1e-14));
    }

    /** Two classes that are never left. Their terms are close, and both are far below the range of a double. */
    @Test
    void aLongOutcomeDoesNotUnderflow() {
        double[] weights = {0.25, 0.75};
        double[][] rows = {{0.2, 0.8}, {0.2002, 0.7998}};
        Circuit.Builder circuit = Circuit.builder();
        circuit.sum(
                Stream.of(rows)
                        .mapToInt(row -> circuit.product(IntStream.range(0, 1000)
                                .map(v -> circuit.leaf(v, row))
                                .toArray()))
                        .toArray(),
                weights);
        double expected = 1000 * Math.log(0.2) + Math.log(0.25 + 0.75 * Math.pow(1.001, 1000));
        for (Model model :
                List.of(circuit.build(), HiddenMarkovModel.of(1000, weights, new double[][] {{1, 0}, {0, 1}}, rows))) {
            assertThat(logs(Density.of(model), new int[8][1000])).containsOnly(new double[] {expected}, within(1e-9));
        }
    }

    @Test
    void aProductOfOneFactorIsThatFactor() {
        Circuit.Builder circuit = Circuit.builder();
        circuit.product(circuit.leaf(0, 1, 3));
        assertThat(logs(Density.of(circuit.build()), new int[8][1])).containsOnly(Math.log(0.25));
    }

    /** Each class of a long chain of sums forbids an outcome that the other allows, or makes it far rarer. */
    @Test
    void scaledGatesKeepZerosAndTermsOfAnySize() {
        double[][] rows = {{0.5, 0.5, 0, 0}, {1e-3, 0.5, 0.499, 0}};
        Circuit.Builder circuit = Circuit.builder();
        int[] classes = {circuit.leaf(0, rows[0]), circuit.leaf(0, rows[1])};
        for (int v = 1; v < 900; v++) {
            for (int c = 0; c < 2; c++) {
                classes[c] = circuit.sum(
                        new int[] {circuit.product(classes[c], circuit.leaf(v, rows[c]))}, new double[] {1});
            }
        }
        circuit.sum(classes, new double[] {0.25, 0.75});
        int[][] outcomes = new int[8][900];
        // The first 400 variables are in plain gates, which may round so rare an outcome to 0.
        Stream.of(outcomes).forEach(outcome -> Arrays.fill(outcome, 0, 400, 1));
        outcomes[1][899] = 2;
        outcomes[2][400] = 2;
        outcomes[3][800] = 3;
        Arrays.fill(outcomes[4], 1);
        double[] logs = logs(Density.of(circuit.build()), outcomes);
        assertThat(logs[0]).isCloseTo(Math.log(0.25) + 900 * Math.log(0.5), within(1e-9));
        double rare = Math.log(0.75 * 0.499) + 400 * Math.log(0.5) + 499 * Math.log(1e-3);
        assertThat(new double[] {logs[1], logs[2]}).containsOnly(new double[] {rare}, within(1e-9));
        assertThat(logs[3]).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(logs[4]).isCloseTo(900 * Math.log(0.5), within(1e-9));
    }
}
