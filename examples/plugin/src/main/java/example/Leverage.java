package example;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** Samples by ℓ2 leverage scores: the squared norms of the rows of U in A = UΣVᵀ. */
public final class Leverage implements Sparsifier {
    @Override
    public String name() {
        return "leverage";
    }

    @Override
    public String description() {
        return "l2 leverage scores (an example plug-in)";
    }

    @Override
    public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows.count(), rows.columns());
        for (int i = 0; i < rows.count(); i++) {
            for (int j = 0; j < rows.columns(); j++) {
                matrix.setEntry(i, j, rows.get(i, j));
            }
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(matrix);
        double[] scores = new double[rows.count()];
        Arrays.setAll(
                scores,
                i -> Math.pow(
                        svd.getU()
                                .getRowVector(i)
                                .getSubVector(0, svd.getRank())
                                .getNorm(),
                        2));
        new PivotalSampler().sample(scores, rows.count(), rows.siblings(), budget, random, kept);
    }
}
