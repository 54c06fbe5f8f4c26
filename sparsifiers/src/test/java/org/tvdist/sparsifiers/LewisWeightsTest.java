package org.tvdist.sparsifiers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Rows;

class LewisWeightsTest {
    static Stream<LinearAlgebra> backends() {
        return Stream.of(new KernelAlgebra(), new EjmlAlgebra(), new OjAlgoAlgebra(), new CommonsMathAlgebra());
    }

    static double[][] matrix(int rows, int columns, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return random.doubles(rows, -4, 4)
                .mapToObj(log ->
                        random.doubles(columns, -Math.exp(log), Math.exp(log)).toArray())
                .toArray(double[][]::new);
    }

    private static double[] weights(LinearAlgebra algebra, double[][] matrix, double tolerance) {
        double[] weights = new double[matrix.length];
        new LewisWeights(algebra).compute(Rows.of(matrix), tolerance, weights);
        return weights;
    }

    private static RealMatrix inverseGram(double[][] matrix, double[] weights) {
        RealMatrix a = MatrixUtils.createRealMatrix(matrix);
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(weights).map(weight -> 1 / weight).toArray());
        return new LUDecomposition(a.transpose().multiply(scale).multiply(a), 0)
                .getSolver()
                .getInverse();
    }

    @ParameterizedTest
    @MethodSource("backends")
    void meetTheFixedPointEquationAndAgreeAcrossBackends(LinearAlgebra algebra) {
        double[][] matrix = matrix(70, 6, 1);
        double[] weights = weights(algebra, matrix, 1e-10);
        RealMatrix inverse = inverseGram(matrix, weights);
        for (int i = 0; i < matrix.length; i++) {
            assertThat(weights[i])
                    .isCloseTo(Math.sqrt(Doubles.dot(matrix[i], inverse.operate(matrix[i]))), withinPercentage(1e-6));
        }
        assertThat(weights).containsExactly(weights(new KernelAlgebra(), matrix, 1e-10), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("backends")
    void sumToTheRank(LinearAlgebra algebra) {
        double[][] rankThree = Arrays.stream(matrix(50, 3, 2))
                .map(row -> new double[] {row[0], row[1], row[2], row[0] + row[2], 0})
                .toArray(double[][]::new);
        assertThat(Arrays.stream(weights(algebra, rankThree, 1e-10)).sum()).isCloseTo(3, within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("backends")
    void seeARowThatAloneCarriesAFaintDirection(LinearAlgebra algebra) {
        double[][] matrix = Arrays.stream(matrix(50, 2, 3))
                .map(row -> new double[] {row[0], row[1], 0})
                .toArray(double[][]::new);
        matrix[7][2] = 1e-8;
        assertThat(weights(algebra, matrix, 0.25)[7]).isGreaterThan(1 - 1e-6);
    }

    /** The adversary follows the query that is worst for a row by reweighted least squares. */
    @ParameterizedTest
    @MethodSource("backends")
    void certifyRandomAndAdversarialQueriesBeforeConvergence(LinearAlgebra algebra) {
        double[][] matrix = matrix(40, 4, 4);
        double[] sensitivities = weights(algebra, matrix, 0.75);
        double tightest = 0;
        for (int i = 0; i < matrix.length; i++) {
            double[] query = matrix(1, 4, i)[0];
            for (int round = 0; round < 25; round++) {
                double[] sizes = Arrays.stream(
                                MatrixUtils.createRealMatrix(matrix).operate(query))
                        .map(Math::abs)
                        .toArray();
                double total = Arrays.stream(sizes).sum();
                tightest = Math.max(tightest, sizes[i] / total / sensitivities[i]);
                query = inverseGram(
                                matrix,
                                Arrays.stream(sizes)
                                        .map(size -> size / total + 1e-9)
                                        .toArray())
                        .operate(matrix[i]);
            }
        }
        assertThat(tightest).isBetween(0.4, 1 + 1e-9);
    }
}
