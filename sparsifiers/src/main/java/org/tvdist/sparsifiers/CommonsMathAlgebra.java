package org.tvdist.sparsifiers;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DefaultRealMatrixChangingVisitor;
import org.apache.commons.math3.linear.DefaultRealMatrixPreservingVisitor;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.tvdist.spi.Rows;

/** The Lewis iteration in Commons Math, on its cache-blocked matrices, which are walked in their own order. */
final class CommonsMathAlgebra implements LinearAlgebra {
    private BlockRealMatrix matrix = new BlockRealMatrix(1, 1);

    @Override
    public void load(Rows rows) {
        matrix = new BlockRealMatrix(rows.count(), rows.columns());
        change(matrix, (row, column, value) -> rows.get(row, column));
    }

    @Override
    public void norms(double[] out) {
        Arrays.fill(out, 0, matrix.getRowDimension(), 0);
        matrix.walkInOptimizedOrder(new DefaultRealMatrixPreservingVisitor() {
            @Override
            public void visit(int row, int column, double value) {
                out[row] += value * value;
            }
        });
        for (int i = 0; i < matrix.getRowDimension(); i++) {
            out[i] = Math.sqrt(out[i]);
        }
    }

    @Override
    public boolean whiten(double[] weights, boolean drop) {
        LinearAlgebra.countIteration(matrix.getRowDimension(), matrix.getColumnDimension());
        BlockRealMatrix scaled = matrix.transpose();
        change(scaled, (row, column, value) -> weights[column] > 0 ? value / weights[column] : 0);
        BlockRealMatrix gram = scaled.multiply(matrix);
        Optional<double[][]> direct = byCholesky(gram);
        if (direct.isPresent()) {
            matrix = matrix.multiply(new BlockRealMatrix(direct.get()));
            return false;
        }
        // The Gram matrix's singular values are its eigenvalues, and EigenDecomposition can fail on singular input.
        SingularValueDecomposition svd = new SingularValueDecomposition(gram);
        double[] spectrum = svd.getSingularValues();
        boolean faint = LinearAlgebra.toFactors(spectrum, drop);
        BlockRealMatrix transform = new BlockRealMatrix(svd.getV().getData());
        change(transform, (row, column, value) -> value * spectrum[column]);
        matrix = matrix.multiply(transform);
        return faint;
    }

    private static Optional<double[][]> byCholesky(BlockRealMatrix gram) {
        try {
            // The matrix is symmetric but for rounding, so that is not checked.
            CholeskyDecomposition cholesky = new CholeskyDecomposition(gram, Double.POSITIVE_INFINITY, 0);
            return LinearAlgebra.whitening(cholesky.getL()::getEntry, gram.getRowDimension());
        } catch (NonPositiveDefiniteMatrixException singular) {
            return Optional.empty();
        }
    }

    private interface Change {
        double of(int row, int column, double value);
    }

    private static void change(BlockRealMatrix target, Change change) {
        target.walkInOptimizedOrder(new DefaultRealMatrixChangingVisitor() {
            @Override
            public double visit(int row, int column, double value) {
                return change.of(row, column, value);
            }
        });
    }
}
