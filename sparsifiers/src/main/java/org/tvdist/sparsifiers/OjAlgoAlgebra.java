package org.tvdist.sparsifiers;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.tvdist.spi.Rows;

/** The Lewis iteration in ojAlgo, on preallocated stores that are filled in place. Stores are column-major. */
final class OjAlgoAlgebra implements LinearAlgebra {
    /** ojAlgo hands a wider product to its pool, whose size is the host's to set. Runs have threads of their own. */
    private static final int SERIAL_COLUMNS = 32;

    private R064Store matrix = R064Store.FACTORY.make(1, 1);
    private R064Store work = R064Store.FACTORY.make(1, 1);
    private R064Store transposed = R064Store.FACTORY.make(1, 1);
    private R064Store square = R064Store.FACTORY.make(1, 1);
    private int count;

    /** A store cannot be reshaped, so it only grows, and the spare rows hold 0. */
    @Override
    public void load(Rows rows) {
        count = rows.count();
        int columns = rows.columns();
        if (matrix.getColDim() != columns || matrix.getRowDim() < count || matrix.getRowDim() > 1.2 * count) {
            int capacity = count + count / 16;
            matrix = R064Store.FACTORY.make(capacity, columns);
            work = R064Store.FACTORY.make(capacity, columns);
            transposed = R064Store.FACTORY.make(columns, capacity);
            square = R064Store.FACTORY.make(columns, columns);
        }
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < matrix.getRowDim(); i++) {
                matrix.set(i, j, i < count ? rows.get(i, j) : 0);
            }
        }
    }

    @Override
    public void norms(double[] out) {
        // Aggregating row by row would stride through a column-major store.
        Arrays.fill(out, 0, count, 0);
        for (int from = 0; from < matrix.data.length; from += matrix.getRowDim()) {
            for (int i = 0; i < count; i++) {
                out[i] += matrix.data[from + i] * matrix.data[from + i];
            }
        }
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(out[i]);
        }
    }

    @Override
    public boolean whiten(double[] weights, boolean drop) {
        LinearAlgebra.countIteration(count, matrix.getColDim());
        int columns = matrix.getColDim();
        for (int i = 0; i < matrix.getRowDim(); i++) {
            double factor = i < count && weights[i] > 0 ? 1 / weights[i] : 0;
            for (int j = 0; j < columns; j++) {
                transposed.set(j, i, matrix.doubleValue(i, j) * factor);
            }
        }
        multiply(transposed, matrix, square);
        // The routine that is made for small matrices takes any size, and stays on this thread.
        Cholesky<Double> cholesky = Cholesky.R064.make(1, 1);
        Optional<double[][]> direct = cholesky.decompose(square) && cholesky.isSPD()
                ? LinearAlgebra.whitening(cholesky.getL()::doubleValue, columns)
                : Optional.empty();
        direct.ifPresent(transform -> square.fillMatching(RawStore.wrap(transform)));
        boolean faint = direct.isEmpty() && transformBySpectrum(drop);
        multiply(matrix, square, work);
        R064Store old = matrix;
        matrix = work;
        work = old;
        return faint;
    }

    private boolean transformBySpectrum(boolean drop) {
        int columns = square.getColDim();
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(square, true);
        if (!eigen.decompose(square)) {
            throw new IllegalStateException("ojAlgo's eigendecomposition did not converge");
        }
        double[] spectrum = new double[columns];
        eigen.getEigenvalues(spectrum, Optional.empty());
        boolean faint = LinearAlgebra.toFactors(spectrum, drop);
        MatrixStore<Double> vectors = eigen.getV();
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < columns; i++) {
                square.set(i, j, vectors.doubleValue(i, j) * spectrum[j]);
            }
        }
        return faint;
    }

    /** Multiplies in strips of columns that are narrow enough to stay on this thread. */
    private static void multiply(R064Store left, R064Store right, R064Store product) {
        if (product.getColDim() <= SERIAL_COLUMNS) {
            product.fillByMultiplying(left, right);
            return;
        }
        for (int first = 0; first < product.getColDim(); first += SERIAL_COLUMNS) {
            int end = Math.min(product.getColDim(), first + SERIAL_COLUMNS);
            double[] factors = Arrays.copyOfRange(right.data, first * right.getRowDim(), end * right.getRowDim());
            R064Store strip = R064Store.FACTORY.make(product.getRowDim(), end - first);
            strip.fillByMultiplying(left, R064Store.wrap(factors, right.getRowDim()));
            System.arraycopy(strip.data, 0, product.data, first * product.getRowDim(), strip.data.length);
        }
    }
}
