package org.tvdist.reduction.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;

class FactorisationTest {
    static List<Precision<?>> levels() {
        return Precision.levels();
    }

    /** The third column is the mean of the others, but for a gap in its first entry. */
    private static <V> Factorisation<V> nearlyDependent(Precision<V> precision, String gap) {
        List<List<BigDecimal>> columns = Stream.of("0.1 0.2 0.3 0.4", "0.7 0.1 0.15 0.05", "0.4 0.15 0.225 0.225")
                .map(column -> Arrays.asList(
                        Stream.of(column.split(" ")).map(BigDecimal::new).toArray(BigDecimal[]::new)))
                .toList();
        columns.get(2).set(0, columns.get(2).get(0).add(new BigDecimal(gap)));
        return Factorisation.of(
                precision,
                columns.stream()
                        .map(column ->
                                precision.of(column.stream().map(Ratio::of).toList()))
                        .toList(),
                4);
    }

    @ParameterizedTest
    @MethodSource("levels")
    <V> void theFactorsMultiplyBackAndTheLowerOneIsBounded(Precision<V> precision) {
        Random random = new Random(1);
        double[][] columns = Stream.generate(() -> random.doubles(5, -1, 1).toArray())
                .limit(7)
                .toArray(double[][]::new);
        Factorisation<V> factors = Factorisation.of(
                precision, Arrays.stream(columns).map(precision::of).toList(), 5);
        assertThat(factors.rank()).isEqualTo(5);
        assertThat(Arrays.stream(factors.lower()).map(Math::abs).max()).hasValue(1);
        assertMultipliesBack(precision, factors, columns);
    }

    private static <V> void assertMultipliesBack(Precision<V> precision, Factorisation<V> factors, double[][] columns) {
        int rows = columns[0].length;
        List<V> coefficients = factors.coefficientsAfter(
                MatrixUtils.createRealIdentityMatrix(factors.rank()).getData());
        for (int c = 0; c < columns.length; c++) {
            double[] own = precision.toDoubles(coefficients.get(c), factors.rank());
            double[] product = new double[rows];
            for (int at = 0; at < factors.lower().length; at++) {
                product[at % rows] += factors.lower()[at] * own[at / rows];
            }
            assertThat(product).containsExactly(columns[c], within(1e-14));
        }
    }

    /** With 1 on the diagonal and −1 below it, each direction doubles the condition number, to far beyond a double's reach. */
    @ParameterizedTest
    @MethodSource("levels")
    @Tag("slow")
    <V> void directionsThatEliminationLeavesIllConditionedAreMadeOrthogonal(Precision<V> precision) {
        int size = 80;
        double[][] columns = new double[size][size];
        for (int c = 0; c < size; c++) {
            Arrays.fill(columns[c], c, size, -0.99);
            columns[c][c] = 1;
        }
        Factorisation<V> factors = Factorisation.of(
                precision, Arrays.stream(columns).map(precision::of).toList(), size);
        assertThat(condition(factors, size)).isGreaterThan(1e15);
        assertThat(condition(factors.orthogonalised(), size)).isLessThan(2.01);
        assertMultipliesBack(precision, factors.orthogonalised(), columns);
    }

    private static double condition(Factorisation<?> factors, int rows) {
        double[][] directions = new double[factors.rank()][];
        Arrays.setAll(directions, j -> Arrays.copyOfRange(factors.lower(), j * rows, (j + 1) * rows));
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(directions)).getConditionNumber();
    }

    @ParameterizedTest
    @MethodSource("levels")
    void roundingIsNoDirectionButAGapAboveItIs(Precision<?> precision) {
        assertThat(nearlyDependent(precision, "0").rank()).isEqualTo(2);
        assertThat(nearlyDependent(precision, "1e-" + (precision.bits() * 3 / 10 - 3))
                        .rank())
                .isEqualTo(3);
    }

    /** The precision is raised by this error, so a dropped direction that it left out would give a wrong distance. */
    @Test
    void theErrorCoversADroppedDirection() {
        Factorisation<?> dropped = nearlyDependent(new Doubles(), "6e-15");
        assertThat(dropped.rank()).isEqualTo(2);
        double rounding = nearlyDependent(new Doubles(), "0").error();
        assertThat(rounding).isBetween(1e-15, 1e-13);
        assertThat(dropped.error() - rounding).isBetween(3e-15, 1e-13);
    }
}
