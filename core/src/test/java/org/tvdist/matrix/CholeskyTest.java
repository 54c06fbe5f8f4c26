package org.tvdist.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Against Commons Math's products, on Gram matrices of a known rank. */
class CholeskyTest {
    @Property(seed = "1", tries = 100)
    void factorsAndWhitensAtAnyRank(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(random.nextBoolean() ? 7 : 24);
        int rank = 1 + random.nextInt(size);
        // The identity in the corner keeps the rank clear of rounding.
        RealMatrix rows = MatrixUtils.createRealMatrix(rank, size);
        for (int i = 0; i < rank; i++) {
            rows.setRow(i, random.doubles(size, -0.1, 0.1).toArray());
            rows.addToEntry(i, size - 1 - i, 1 + i);
        }
        RealMatrix gram = rows.transpose().multiply(rows);
        Cholesky cholesky = Cholesky.of(gram.getData(), 0);
        assertThat(cholesky.rank()).isEqualTo(rank);

        RealMatrix factor = MatrixUtils.createRealMatrix(cholesky.inverse());
        assertThat(factor.transpose().multiply(factor).subtract(gram).getNorm()).isLessThan(1e-11);

        RealMatrix white = rows.multiply(transform(cholesky));
        assertThat(white.multiply(white.transpose())
                        .subtract(MatrixUtils.createRealIdentityMatrix(rank))
                        .getNorm())
                .isLessThan(1e-11);

        Cholesky invertible = Cholesky.invertible(gram.getData());
        assertThat(invertible.rank()).isEqualTo(rank);
        assertThat(transform(invertible)
                        .multiply(MatrixUtils.createRealMatrix(invertible.inverse()))
                        .subtract(MatrixUtils.createRealIdentityMatrix(size))
                        .getNorm())
                .isLessThan(1e-11);
        assertThat(rows.multiply(transform(invertible)).subtract(white).getNorm())
                .isLessThan(1e-11);
    }

    private static RealMatrix transform(Cholesky cholesky) {
        int size = cholesky.inverse().length;
        RealMatrix transform = MatrixUtils.createRealMatrix(size, size);
        for (int column = 0; column < size; column++) {
            transform.setColumn(column, Arrays.copyOfRange(cholesky.transform(), column * size, (column + 1) * size));
        }
        return transform;
    }

    @Test
    void aFaintDirectionIsDroppedUnlessARidgeLiftsIt() {
        assertThat(Cholesky.of(new double[][] {{1e-5, 0}, {0, 1e6}}, 0).rank()).isEqualTo(2);
        double[][] faint = {{1e-7, 0}, {0, 1e6}};
        assertThat(Cholesky.of(faint, 0).rank()).isEqualTo(1);
        assertThat(transform(Cholesky.of(faint, 2e-12)).getEntry(0, 1))
                .isCloseTo(1 / Math.sqrt(2.1e-6), withinPercentage(1e-9));
    }

    @Test
    void theZeroMatrixHasNoDirections() {
        Cholesky cholesky = Cholesky.of(new double[2][2], 0);
        assertThat(cholesky.rank()).isZero();
        assertThat(cholesky.transform()).containsOnly(0);
    }
}
