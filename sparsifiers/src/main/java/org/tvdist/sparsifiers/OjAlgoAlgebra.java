package org.tvdist.sparsifiers;

import java.util.Optional;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.function.aggregator.Aggregator;
import org.ojalgo.function.constant.PrimitiveMath;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.tvdist.spi.Rows;

/** The Lewis iteration in ojAlgo, on preallocated stores that are filled in place. Stores are column-major. */
final class OjAlgoAlgebra implements LinearAlgebra {
    static {
        // ojAlgo prints a notice on stdout for hardware that it has no profile of, which would corrupt JSON output.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
        // Runs already use every core, and the other backends get one thread each.
        OjAlgoUtils.limitThreadsTo(1);
    }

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
        for (int i = 0; i < count; i++) {
            out[i] = matrix.aggregateRow(i, Aggregator.NORM2);
        }
    }

    @Override
    public boolean whiten(double[] weights, boolean drop) {
        int columns = matrix.getColDim();
        for (int i = 0; i < matrix.getRowDim(); i++) {
            double factor = i < count && weights[i] > 0 ? 1 / weights[i] : 0;
            for (int j = 0; j < columns; j++) {
                transposed.set(j, i, matrix.doubleValue(i, j) * factor);
            }
        }
        square.fillByMultiplying(transposed, matrix);
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(square, true);
        if (!eigen.decompose(square)) {
            throw new IllegalStateException("ojAlgo's eigendecomposition did not converge");
        }
        double[] spectrum = new double[columns];
        eigen.getEigenvalues(spectrum, Optional.empty());
        boolean faint = LinearAlgebra.toFactors(spectrum, drop);
        square.fillMatching(eigen.getV());
        for (int j = 0; j < columns; j++) {
            square.modifyColumn(j, PrimitiveMath.MULTIPLY.second(spectrum[j]));
        }
        work.fillByMultiplying(matrix, square);
        R064Store old = matrix;
        matrix = work;
        work = old;
        return faint;
    }
}
