package org.tvdist.baseline.density;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

/** Long uniform models, whose roundings all lean one way, and whose log probability has a closed form. */
class UlpsTest {
    private static final int LENGTH = 100_000;
    private static final int SYMBOLS = 7;
    private static final int BATCH = 8;

    private static double[][] even(int rows, int size) {
        double[][] table = new double[rows][size];
        Arrays.stream(table).forEach(row -> Arrays.fill(row, 1.0 / size));
        return table;
    }

    static Stream<Named<Model>> uniform() {
        double[] row = even(1, SYMBOLS)[0];
        Circuit.Builder circuit = Circuit.builder();
        IntStream.range(0, LENGTH)
                .map(v -> circuit.leaf(v, row))
                .reduce(circuit::product)
                .orElseThrow();
        return Stream.of(
                Named.of("chain", MarkovChain.of(LENGTH, row, even(SYMBOLS, SYMBOLS))),
                Named.of("HMM", HiddenMarkovModel.of(LENGTH, even(1, 3)[0], even(3, 3), even(3, SYMBOLS))),
                Named.of(
                        "product",
                        Mixture.builder().add(1, even(LENGTH, SYMBOLS)).build()),
                Named.of("circuit", circuit.build()));
    }

    @ParameterizedTest
    @MethodSource("uniform")
    void theAllowanceCoversTheErrorOfALog(Model model) {
        Density density = Density.of(model);
        double logSize = LENGTH * Math.log(SYMBOLS);
        double[] log = new double[BATCH];
        density.evaluator(BATCH).logs(new int[BATCH][density.variables()], log);
        assertThat(Math.abs(log[0] + logSize)).isLessThan(Ulps.toShare(density.evaluationUlps(logSize)));
    }
}
