package org.tvdist.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class MatricesTest {
    @Test
    void theEigenvalueIsBoundedFromAboveAndClosely() {
        assertThat(Matrices.largestEigenvalue(new double[] {2e-9, 1e-9, 1e-9, 2e-9}, 2))
                .isCloseTo(3e-9, withinPercentage(1e-8));
        assertThat(Matrices.largestEigenvalue(new double[] {5, 0, 0, 5}, 2)).isBetween(5.0, 5.06);
        assertThat(Matrices.largestEigenvalue(new double[4], 2)).isZero();
    }
}
