package org.tvdist.reduction.basis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Cholesky;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;

/**
 * A change of basis T after which each row's norm is close to its ℓ1 Lewis weight, by the iteration of Cohen and Peng. A
 * direction that no row has keeps its scale, so that T stays invertible.
 *
 * @param transform T, column-major
 * @param inverse T⁻¹, row by row
 * @param spans whether the rows have every direction
 */
record LewisPosition(double[] transform, double[][] inverse, boolean spans) {
    /** The iteration stops once the certified sensitivities add up to this many times the rank. */
    private static final double MOST_SENSITIVITY = 1.25;

    /** Each iteration halves the log of the weights' error, so this is reached only where rounding blurs the rows. */
    private static final int MOST_ITERATIONS = 16;

    /**
     * Returns a first iteration that needs no row. Both children are in Lewis position, so under the product of their weights
     * the candidates have about the Gram matrix of the core's own rows.
     */
    static LewisPosition ofCore(Block core, Whitener whitener) {
        double[] ones = new double[core.count()];
        Arrays.fill(ones, 1);
        Cholesky factor = whitener.factorInvertibly(core, ones);
        return new LewisPosition(factor.transform(), factor.inverse(), false);
    }

    /** Goes on from this position, in which the rows are, and leaves them in the final one, with their certificate. */
    LewisPosition impose(Block rows, double[] weights, double[] norms, Whitener whitener) {
        int count = rows.count();
        rows.norms(weights);
        LewisPosition position = this;
        for (int iteration = 1; ; iteration++) {
            scaleToRank(weights, count, rows.columns());
            Whitener.raiseFaint(weights, count);
            Cholesky factor = whitener.whitenInvertibly(rows, weights);
            boolean spans = factor.rank() == rows.columns();
            position = position.then(factor, spans);
            rows.norms(norms);
            Counter.addCall(0, 0, 5.0 * count);
            double largestRatio = 0;
            double sum = 0;
            for (int row = 0; row < count; row++) {
                largestRatio = norms[row] > largestRatio * weights[row] ? norms[row] / weights[row] : largestRatio;
                sum += norms[row];
            }
            if (largestRatio * sum <= MOST_SENSITIVITY * factor.rank() || iteration == MOST_ITERATIONS) {
                rows.setLewisConstant(spans ? largestRatio : Double.POSITIVE_INFINITY);
                return position;
            }
            System.arraycopy(norms, 0, weights, 0, count);
        }
    }

    /** Lewis weights add up to the rank. */
    private static void scaleToRank(double[] weights, int count, int rank) {
        double sum = 0;
        for (int row = 0; row < count; row++) {
            sum += weights[row];
        }
        double scale = sum > 0 ? rank / sum : 0;
        for (int row = 0; row < count; row++) {
            weights[row] *= scale;
        }
    }

    private LewisPosition then(Cholesky next, boolean nextSpans) {
        int rank = inverse.length;
        double[][] product = new double[rank][rank];
        Counter.addCall(0, Math.pow(rank, 3) / 2, 5.0 * rank * rank);
        List<double[]> earlier = List.of(inverse);
        double[] negated = new double[rank];
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < rank; j++) {
                negated[j] = -next.inverse()[i][j];
            }
            Doubles.subtractMultiples(product[i], rank, earlier, negated, 0, rank);
        }
        return new LewisPosition(Matrices.eachTimes(transform, 1, rank, next.transform()), product, nextSpans);
    }

    /**
     * Returns the size of the terms that cancel in directions·T and in T⁻¹·T, and so the factor by which their rounding
     * grows. It is √rank where nothing cancels.
     */
    double condition(IntToDoubleFunction directionNorm) {
        int rank = inverse.length;
        double squares = 0;
        for (int j = 0; j < rank; j++) {
            double ofTransform = 0;
            double ofInverse = 0;
            for (int i = 0; i < rank; i++) {
                ofTransform += transform[i * rank + j] * transform[i * rank + j];
                ofInverse += inverse[i][j] * inverse[i][j];
            }
            squares += ofTransform * Math.max(ofInverse, Math.pow(directionNorm.applyAsDouble(j), 2));
        }
        return Math.sqrt(squares);
    }
}
