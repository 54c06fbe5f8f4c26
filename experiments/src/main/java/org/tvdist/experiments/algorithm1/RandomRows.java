package org.tvdist.experiments.algorithm1;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tvdist.job.Memory;
import org.tvdist.matrix.Block;
import org.tvdist.spi.Rows;

/** A matrix on which to time and compare the Lewis weights of different backends. */
public final class RandomRows {
    private RandomRows() {}

    /** Returns Gaussian rows with log-normal lengths, so that the weights are far from even. */
    public static Rows of(int count, int columns, long seed) {
        Memory.require(64.0 * count * columns, "the matrix has " + count + " rows", "keep fewer rows");
        SplittableRandom random = new SplittableRandom(seed);
        double[][] values = new double[count][columns];
        for (double[] row : values) {
            double length = Math.exp(random.nextGaussian());
            Arrays.setAll(row, column -> length * random.nextGaussian());
        }
        return Block.of(values);
    }
}
