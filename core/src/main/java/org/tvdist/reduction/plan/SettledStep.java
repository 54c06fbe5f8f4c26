package org.tvdist.reduction.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.tvdist.matrix.Matrices;
import org.tvdist.numeric.Precision;
import org.tvdist.work.Counter;

/**
 * A step that ends in the basis in which it began, so that a chain of equal gates can repeat it without planning. With the
 * coefficients C before the gate and G after it, its core S solves G = S·C.
 *
 * @param error the most that each repeat changes a feature, in ℓ1, beyond the rounding of G
 */
record SettledStep(double[] core, double error) {
    /**
     * Returns the step, or nothing if the gate leads out of the span of C. G over C is factored as [L₁; L₂]·U, which leaves
     * all cancellation in working precision, and S = L₁L₂⁻¹.
     *
     * @param inner the length of a column of G
     * @param rank that of a column of C
     */
    static <V> Optional<SettledStep> of(Precision<V> precision, List<V> after, int inner, List<V> before, int rank) {
        int rows = inner + rank;
        List<V> stacked = new ArrayList<>();
        for (int feature = 0; feature < after.size(); feature++) {
            V column = precision.zeros(rows);
            for (int row = 0; row < rows; row++) {
                precision.copy(
                        (row < inner ? after : before).get(feature), row < inner ? row : row - inner, column, row);
            }
            stacked.add(column);
        }
        Counter.addCall(0, 0, 2.0 * rows * after.size() + 2 * Math.pow(rank, 3));
        Factorisation<V> factors = Factorisation.of(precision, stacked, rows);
        if (factors.rank() != rank) {
            return Optional.empty();
        }
        double[] upper = new double[inner * rank];
        double[][] lowerColumns = new double[rank][];
        for (int j = 0; j < rank; j++) {
            System.arraycopy(factors.lower(), j * rows, upper, j * inner, inner);
            lowerColumns[j] = Arrays.copyOfRange(factors.lower(), j * rows + inner, (j + 1) * rows);
        }
        DecompositionSolver transposed = new LUDecomposition(MatrixUtils.createRealMatrix(lowerColumns)).getSolver();
        if (!transposed.isNonSingular()) {
            return Optional.empty();
        }
        double[] inverse = Arrays.stream(transposed.getInverse().getData())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] core = Matrices.eachTimes(upper, 1, inner, inverse);
        // The factorisation's error enters twice: in G, and in C.
        return BasisFinder.isModest(core, inner)
                ? Optional.of(new SettledStep(core, 2 * factors.error()))
                : Optional.empty();
    }
}
