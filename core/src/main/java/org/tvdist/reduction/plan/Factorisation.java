package org.tvdist.reduction.plan;

import java.util.List;
import org.tvdist.numeric.Precision;

/**
 * The result of {@link Elimination}: columns = lower × coefficients. All cancellation
 * happens there. The lower factor has entries of at most 1 and is well conditioned, so doubles can hold it.
 *
 * @param <V> a vector in working precision
 * @param lower the rows × rank factor, column-major
 * @param coefficients for each column, its coordinates in the lower factor
 * @param error the most that rounding and dropped directions change a feature, in ℓ1
 */
record Factorisation<V>(double[] lower, int rank, List<V> coefficients, double error) {
    /** Returns the length of each column's coefficients, of which those past the rank are 0. */
    int length() {
        return Math.min(lower.length / rank, coefficients.size());
    }

    /**
     * Returns the factorisation of the columns, which it destroys. The error is scaled by 2^shift, like all that leaves
     * the precision.
     */
    static <V> Factorisation<V> of(Precision<V> precision, List<V> columns, int rows) {
        return new Elimination<>(precision, columns, rows).factorise();
    }
}
