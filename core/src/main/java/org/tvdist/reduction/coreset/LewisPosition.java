package org.tvdist.reduction.coreset;

import java.util.ArrayList;
import java.util.List;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Cholesky;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;

/**
 * A change of basis T after which a row's norm is close to its ℓ1 Lewis weight.
 *
 * @param iterations the factors of T, in the order in which they apply
 * @param rank the directions that the rows span; the others are mapped to 0
 */
public record LewisPosition(List<Cholesky> iterations, int rank) {
    /** Each takes the square root of the ratio between the masses of two classes. */
    private static final int ITERATIONS = 2;

    /** Returns the position, and puts the rows in it. */
    public static LewisPosition impose(Block rows, Whitener whitener) {
        List<Cholesky> iterations = new ArrayList<>();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            iterations.add(whitener.whiten(rows));
        }
        return new LewisPosition(iterations, iterations.get(ITERATIONS - 1).rank());
    }

    /** Returns each of the column-major matrices that lie side by side, times T. */
    public double[] whiten(double[] matrices, int count, int rows) {
        double[] white = matrices;
        for (Cholesky iteration : iterations) {
            white = Matrices.eachTimes(white, count, rows, iteration.transform());
        }
        return white;
    }

    /** Returns T⁻¹, row by row. The rows must have spanned all their columns. */
    public double[][] inverse() {
        return iterations.stream()
                .map(Cholesky::inverse)
                .reduce((earlier, later) -> multiply(later, earlier))
                .orElseThrow();
    }

    private static double[][] multiply(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        // Both factors are triangular but for their order, so half of the entries are 0.
        Counter.addCall(0, Math.pow(a.length, 3) / 2, 5.0 * a.length * a.length);
        List<double[]> rows = List.of(b);
        double[] negated = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                negated[j] = -a[i][j];
            }
            Doubles.subtractMultiples(product[i], a.length, rows, negated, 0, a.length);
        }
        return product;
    }
}
