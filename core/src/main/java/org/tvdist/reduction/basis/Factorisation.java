package org.tvdist.reduction.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * Features written as directions × coefficients, where the directions are independent and have entries of order 1. All
 * cancellation between features happens in making it.
 *
 * @param <V> a vector in working precision
 */
public final class Factorisation<V> {
    private final Precision<V> precision;
    private final List<V> directions;
    private final List<V> coefficients;
    private final double[] lower;
    private final double[] norms;
    private final double error;

    /**
     * Creates it from directions with so many rows.
     *
     * @param coefficients for each feature, its coordinates; those past the rank are ignored
     * @param earlierError what has been dropped or rounded before
     */
    Factorisation(Precision<V> precision, List<V> directions, int rows, List<V> coefficients, double earlierError) {
        this.precision = precision;
        this.directions = directions;
        this.coefficients = coefficients;
        int rank = directions.size();
        lower = new double[rank * rows];
        norms = new double[rank];
        for (int j = 0; j < rank; j++) {
            double[] direction = precision.toDoubles(directions.get(j), rows);
            System.arraycopy(direction, 0, lower, j * rows, rows);
            norms[j] = Math.sqrt(Doubles.dot(direction, direction));
        }
        // Rounding goes with the size of the terms, and pivoting may let those grow far beyond the feature that they
        // sum to.
        double largestTerms = 0;
        for (V feature : coefficients) {
            double[] terms = precision.toDoubles(feature, rank);
            Arrays.setAll(terms, j -> Math.abs(terms[j]));
            largestTerms = Math.max(largestTerms, Doubles.dot(terms, norms));
        }
        Counter.addCall(0, 0, 4.0 * rank * (rows + coefficients.size()));
        // The factoring and the change of basis after it each round a term once for every direction.
        error = earlierError + 2 * (rank + 2) * Math.max(2, largestTerms) * precision.featureError(rows);
    }

    /** Returns the factorisation of columns with so many rows. It destroys them. */
    public static <V> Factorisation<V> of(Precision<V> precision, List<V> columns, int rows) {
        return new Elimination<>(precision, columns, rows).factorise();
    }

    public int rank() {
        return directions.size();
    }

    /** Returns the directions in doubles, column-major. */
    double[] lower() {
        return lower;
    }

    /** Returns a direction's Euclidean norm. */
    double norm(int direction) {
        return norms[direction];
    }

    /** Returns the most that rounding and dropped directions change a feature, in ℓ1 and times 2^shift. */
    double error() {
        return error;
    }

    /** Returns the same features over directions that are orthogonal, and so well conditioned. */
    Factorisation<V> orthogonalised() {
        int rows = lower.length / rank();
        GramSchmidt<V> orthogonal = new GramSchmidt<>(precision, directions, rows);
        return new Factorisation<>(
                precision, orthogonal.directions(), rows, times(orthogonal.negatedCoordinates()), error);
    }

    /** Returns the coefficients after a change of basis. The directions become directions·T, so C becomes T⁻¹·C. */
    List<V> coefficientsAfter(double[][] inverse) {
        List<V> negatedColumns = new ArrayList<>();
        double[] column = new double[rank()];
        for (int j = 0; j < rank(); j++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = -inverse[i][j];
            }
            negatedColumns.add(precision.of(column));
        }
        return times(negatedColumns);
    }

    private List<V> times(List<V> negatedColumns) {
        int length = rank();
        Counter.add(
                precision.multiplyAddWork().times(length).plus(Operation.SCALAR_STEP, 10),
                (double) rank() * coefficients.size());
        List<V> changed = new ArrayList<>();
        for (V feature : coefficients) {
            Stop.check();
            changed.add(precision.negatedSum(negatedColumns, feature, length));
        }
        return changed;
    }
}
