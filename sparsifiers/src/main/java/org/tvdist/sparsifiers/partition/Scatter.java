package org.tvdist.sparsifiers.partition;

import java.util.Arrays;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.work.Counter;

/**
 * Certifies a {@link Partition} by the scatter within its families (docs/theory.md). Parallel rows have none. The workspace
 * serves one thread.
 */
final class Scatter {
    /** The scatter is a difference of two sums, so this share of them may be rounding. */
    private static final double ROUNDING = 1e-10;

    private final Whitener whitener = new Whitener();
    private final Block sums = new Block();
    private final Partition partition = new Partition();
    private double[] chances = new double[0];
    private double[] ones = new double[0];
    private double[] sumsByRow = new double[0];
    private int drawn;
    private double largestDrop;
    private double trace;

    /** Returns the partition that it certifies, for the caller to fill. */
    Partition partition() {
        return partition;
    }

    /**
     * Adds up each family, and returns the mean eigenvalue of the scatter. That is a quick lower bound on the largest.
     *
     * @param byRow the rows, one after another; each one's mass is its norm
     */
    double measure(double[] byRow, int count, int columns) {
        reserve(count, partition.families(), columns);
        Counter.addCall(0, 0, (columns + 6.0) * (count + 2 * partition.families()));
        Arrays.fill(chances, 0, count, 0);
        drawn = 0;
        largestDrop = 0;
        trace = 0;
        for (int first = 0; first < partition.places(); first = partition.end(first)) {
            // A family of one row is a constant.
            if (partition.end(first) - first > 1) {
                add(byRow, columns, first, drawn++ * columns);
            }
        }
        return trace / columns;
    }

    /**
     * Returns the design that draws one row of each family, once those have been measured.
     *
     * @param constant a c such that ‖y‖₂ ≤ c ‖Ay‖₁
     */
    SamplingDesign certify(Block rows, double constant) {
        int columns = rows.columns();
        sums.setRows(sumsByRow, drawn, columns);
        Counter.addCall(0, 0, (double) columns * drawn);
        double[][] squares = whitener.gram(rows, chances);
        double[][] ofMeans = whitener.gram(sums, ones);
        double[] scatter = new double[columns * columns];
        double rounding = 0;
        for (int i = 0; i < columns; i++) {
            rounding += ROUNDING * squares[i][i];
            for (int j = 0; j < columns; j++) {
                scatter[i * columns + j] = squares[i][j] - ofMeans[i][j];
            }
        }
        double variance = constant * constant * (Matrices.largestEigenvalue(scatter, columns) + rounding);
        return new SamplingDesign(variance, constant * largestDrop, partition::draw);
    }

    private void reserve(int count, int families, int columns) {
        if (chances.length < count) {
            chances = new double[count];
            ones = new double[count];
            Arrays.fill(ones, 1);
        }
        if (sumsByRow.length < families * columns) {
            sumsByRow = new double[families * columns];
        }
    }

    /** Notes the chance of each row of a family, and writes their sum. */
    private void add(double[] byRow, int columns, int first, int at) {
        int end = partition.end(first);
        double inverseMass = 1 / partition.familyMass(first);
        double leastChance = 1;
        for (int place = first; place < end; place++) {
            double chance = partition.mass(place) * inverseMass;
            chances[partition.row(place)] = chance;
            leastChance = chance < leastChance ? chance : leastChance;
        }
        // Two rows at a time halve the stores.
        int place = first + (end - first) % 2;
        if (place > first) {
            System.arraycopy(byRow, partition.row(first) * columns, sumsByRow, at, columns);
        } else {
            Arrays.fill(sumsByRow, at, at + columns, 0);
        }
        for (; place < end; place += 2) {
            int one = partition.row(place) * columns;
            int other = partition.row(place + 1) * columns;
            for (int column = 0; column < columns; column++) {
                sumsByRow[at + column] += byRow[one + column] + byRow[other + column];
            }
        }
        double squares = 0;
        for (int column = 0; column < columns; column++) {
            double mean = sumsByRow[at + column] * inverseMass;
            squares += mean * mean;
        }
        double mass = partition.familyMass(first);
        double spread = Math.max(0, 1 - squares) + ROUNDING;
        trace += mass * mass * spread;
        // The draw can fall below its mean by its mass at most, and by less if the rows are nearly parallel.
        largestDrop = Math.max(largestDrop, mass * Math.sqrt(Math.min(1, spread * (1 + 1 / leastChance))));
    }
}
