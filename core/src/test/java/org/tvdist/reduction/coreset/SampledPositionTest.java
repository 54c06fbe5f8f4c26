package org.tvdist.reduction.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Extension;
import org.tvdist.matrix.Whitener;

class SampledPositionTest {
    private static final int RANK = 32;
    private static final int SYMBOLS = 8;
    private static final int PARENTS = 400;

    /** Columns differ in size by up to 1,000 times, and only one symbol reaches the last. */
    private static double[] matrices(SplittableRandom random) {
        double[] matrices = new double[SYMBOLS * RANK * RANK];
        for (int at = 0; at < matrices.length; at++) {
            int column = at / RANK % RANK;
            boolean closed = column == RANK - 1 && at / RANK / RANK != 3;
            matrices[at] = closed ? 0 : random.nextGaussian() * Math.pow(10, -column / 10.0);
        }
        return matrices;
    }

    /** In Lewis position, Σ a·aᵀ / |a| over all children is the identity, although few of them were formed. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void allChildrenEndNearLewisPosition(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = new double[PARENTS][RANK];
        for (double[] row : rows) {
            Arrays.setAll(row, column -> random.nextGaussian());
        }
        Block parents = Block.of(rows);
        LewisPosition.impose(parents, new Whitener());
        double[] matrices = matrices(random);
        LewisPosition position = new SampledPosition(random)
                .of(new Extension().set(parents, matrices, SYMBOLS, random), PARENTS)
                .orElseThrow();

        Block children = new Block();
        children.setProduct(parents, position.whiten(matrices, SYMBOLS, RANK), SYMBOLS, RANK);
        RealMatrix gram = MatrixUtils.createRealMatrix(RANK, RANK);
        for (int child = 0; child < children.count(); child++) {
            int own = child;
            RealVector row = MatrixUtils.createRealVector(IntStream.range(0, RANK)
                    .mapToDouble(column -> children.get(own, column))
                    .toArray());
            gram = gram.add(row.outerProduct(row).scalarMultiply(1 / row.getNorm()));
        }
        assertThat(new EigenDecomposition(gram).getRealEigenvalues()).containsOnly(new double[] {1.6}, within(1.4));
    }
}
