package org.tvdist.sparsifiers;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.tvdist.spi.Rows;

/** The Lewis iteration in EJML, through its procedural API with reshaped workspaces, as its manual advises for speed. */
final class EjmlAlgebra implements LinearAlgebra {
    private DMatrixRMaj matrix = new DMatrixRMaj(1, 1);
    private DMatrixRMaj work = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj gram = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj transform = new DMatrixRMaj(1, 1);
    private EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(true, true);
    private final CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(1, true);
    private double[] factors = new double[0];

    @Override
    public void load(Rows rows) {
        matrix.reshape(rows.count(), rows.columns());
        for (int i = 0; i < rows.count(); i++) {
            for (int j = 0; j < rows.columns(); j++) {
                matrix.unsafe_set(i, j, rows.get(i, j));
            }
        }
    }

    @Override
    public void norms(double[] out) {
        work.reshape(matrix.numRows, matrix.numCols);
        CommonOps_DDRM.elementMult(matrix, matrix, work);
        CommonOps_DDRM.sumRows(work, DMatrixRMaj.wrap(matrix.numRows, 1, out));
        for (int i = 0; i < matrix.numRows; i++) {
            out[i] = Math.sqrt(out[i]);
        }
    }

    @Override
    public boolean whiten(double[] weights, boolean drop) {
        LinearAlgebra.countIteration(matrix.numRows, matrix.numCols);
        int columns = matrix.numCols;
        if (factors.length < matrix.numRows) {
            factors = new double[matrix.numRows];
        }
        for (int i = 0; i < matrix.numRows; i++) {
            factors[i] = LinearAlgebra.rowFactor(weights[i]);
        }
        work.setTo(matrix);
        CommonOps_DDRM.multRows(factors, work);
        if (gram.numCols != columns) {
            // A decomposition that has seen a larger matrix returns eigenvectors of the old length.
            eigen = DecompositionFactory_DDRM.eig(columns, true, true);
            gram.reshape(columns, columns);
        }
        CommonOps_DDRM.multInner(work, gram);
        transform.setTo(gram);
        Optional<double[][]> direct = cholesky.decompose(transform)
                ? LinearAlgebra.whitening(cholesky.getT(null)::unsafe_get, columns)
                : Optional.empty();
        direct.ifPresent(transform::set);
        boolean faint = direct.isEmpty() && transformBySpectrum(drop);
        CommonOps_DDRM.mult(matrix, transform, work);
        DMatrixRMaj old = matrix;
        matrix = work;
        work = old;
        return faint;
    }

    private boolean transformBySpectrum(boolean drop) {
        int columns = gram.numCols;
        if (!eigen.decompose(gram)) {
            throw new IllegalStateException("EJML's eigendecomposition did not converge");
        }
        double[] spectrum = new double[columns];
        Arrays.setAll(spectrum, j -> eigen.getEigenvalue(j).real);
        boolean faint = LinearAlgebra.toFactors(spectrum, drop);
        transform.reshape(columns, columns);
        for (int j = 0; j < columns; j++) {
            CommonOps_DDRM.insert(Objects.requireNonNull(eigen.getEigenVector(j)), transform, 0, j);
        }
        CommonOps_DDRM.multCols(transform, spectrum);
        return faint;
    }
}
