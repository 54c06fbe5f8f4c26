package org.tvdist.experiments.algorithm1;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.tvdist.Labels;
import org.tvdist.experiments.family.Family;
import org.tvdist.job.Memory;
import org.tvdist.matrix.Block;

/** The matrices on which a sparsifier is measured alone: three kinds from the literature, and three from our own runs. */
public enum TestMatrix {
    OUTLIERS("Gaussian rows, of which 1 in 200 is 100 times as long"),
    RARE_COLUMNS("Gaussian rows, where half of the columns are 0 in all but 4 rows each"),
    SCALED_ROWS("Gaussian rows with log-normal lengths, in columns whose scales span 1e4"),
    CHAIN_STEP("the candidates of a step of a run on the generic family"),
    RARE_STEP("the candidates of a step of a run on the rare-event family"),
    TREE_JOIN("the pairs that a run on the circuit family draws at a join");

    private static final int ROWS_PER_OUTLIER = 200;
    private static final int RARE_ROWS = 4;

    private final String description;

    TestMatrix(String description) {
        this.description = description;
    }

    /** Returns the matrix with this label, if there is one. */
    public static Optional<TestMatrix> named(String label) {
        return Arrays.stream(values())
                .filter(matrix -> Labels.of(matrix).equals(label))
                .findFirst();
    }

    public String description() {
        return description;
    }

    /** Returns a matrix of about this size. One from a run has as many columns as its pair has rank. */
    Block generate(int count, int columns, long seed) {
        Memory.require(128.0 * count * columns, "the matrix has " + count + " rows", "lower n or k");
        return switch (this) {
            case OUTLIERS -> outliers(new double[count][columns], new SplittableRandom(seed));
            case RARE_COLUMNS -> rareColumns(new double[count][columns], new SplittableRandom(seed));
            case SCALED_ROWS -> scaledRows(new double[count][columns], new SplittableRandom(seed));
            case CHAIN_STEP -> RunMatrices.widest(Family.GENERIC, count, columns, seed);
            case RARE_STEP -> RunMatrices.widest(Family.RARE_EVENT, count, columns, seed);
            case TREE_JOIN -> RunMatrices.widest(Family.CIRCUIT, count, columns, seed);
        };
    }

    private static Block outliers(double[][] values, SplittableRandom random) {
        for (double[] row : values) {
            double length = random.nextInt(ROWS_PER_OUTLIER) == 0 ? 100 : 1;
            Arrays.setAll(row, column -> length * random.nextGaussian());
        }
        return Block.of(values);
    }

    private static Block rareColumns(double[][] values, SplittableRandom random) {
        int dense = values[0].length / 2;
        for (double[] row : values) {
            Arrays.setAll(row, column -> column < dense ? random.nextGaussian() : 0);
        }
        for (int column = dense; column < values[0].length; column++) {
            for (int i = 0; i < RARE_ROWS; i++) {
                values[random.nextInt(values.length)][column] = random.nextGaussian();
            }
        }
        return Block.of(values);
    }

    private static Block scaledRows(double[][] values, SplittableRandom random) {
        for (double[] row : values) {
            double length = Math.exp(2 * random.nextGaussian());
            Arrays.setAll(row, column -> length * Math.pow(1e-4, column / (row.length - 1.0)) * random.nextGaussian());
        }
        return Block.of(values);
    }
}
