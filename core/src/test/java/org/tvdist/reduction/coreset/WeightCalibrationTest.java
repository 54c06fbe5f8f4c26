package org.tvdist.reduction.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tvdist.matrix.Block;

class WeightCalibrationTest {
    /** The rows cancel in the plain sum, so only the sum with signs can tell that they are a fifth too light. */
    @Test
    void aClassWhoseRowsCancelIsHeldByTheOrientedSum() {
        Block rows = Block.of(new double[][] {{0.3}, {-0.2}, {0.1}, {-0.2}});
        double[] signs = {1, -1, 1, -1};
        WeightCalibration calibration = new WeightCalibration();
        assertThat(calibration.load(rows)).isEqualTo(1);
        double[] factors = calibration.factors(
                new WeightCalibration.Target(signs, new double[] {1}),
                new WeightCalibration.Target(new double[4], new double[1]),
                new double[1]);
        assertThat(factors).containsOnly(new double[] {1.25}, within(1e-12));
    }

    @Test
    void rowsAreSignedByTheirSideOfTheAxis() {
        Block rows = Block.of(new double[][] {{2, 1}, {-3, 1}});
        CalibrationTotals totals =
                CalibrationTotals.along(new double[] {1, 0}, rows, rows.sum(), new SplittableRandom(1));
        assertThat(totals.signs()).containsExactly(1, -1);
        assertThat(totals.orientedSum()).containsExactly(5, 0);
    }
}
