package org.tvdist.sparsifiers;

import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/**
 * {@code balanced}: chances by Lewis weight, drawn by the cube method so that the kept rows add up to nearly what all rows do.
 * A sum gives a query's norm only where the rows agree in sign. So rows are split into ever narrower cones, each cone is
 * balanced, and what it leaves undecided joins its neighbour's. Beside the Lewis weights, it takes
 * O(rows · columns · log rows) time, and two copies of the rows.
 *
 * <p>From Deville and Tillé, <i>Efficient Balanced Sampling: The Cube Method</i> (Biometrika, 2004). The cones are our
 * addition. Balanced draws can be
 * positively correlated, so the variance of independent draws is no bound, and there is no certificate.
 */
public final class Balanced implements Sparsifier {
    /** More values cost time as their square, and gain nothing: a wide matrix has too few rows in each cone. */
    private static final int MOST_VALUES = 9;

    /** A cone is not split below this many rows for each balancing value. */
    private static final int ROWS_PER_VALUE = 2;

    private final KernelAlgebra algebra = new KernelAlgebra();
    private final LewisWeights lewis = new LewisWeights(algebra);
    private final PivotalSampler sampler = new PivotalSampler();
    private final CubeFlight flight = new CubeFlight(MOST_VALUES);
    private double[] firstChances = new double[0];
    private double[] chances = new double[0];
    private double[] keys = new double[0];
    private double[] values = new double[0];
    private double[] directions = new double[0];
    private int[] undecided = new int[0];
    private int columns;
    private int balanced;

    /** For {@link ServiceLoader}. */
    public Balanced() {}

    @Override
    public String name() {
        return "balanced";
    }

    @Override
    public String description() {
        return "Lewis weights, drawn by the cube method to balance each cone of like rows (Deville and Tille)";
    }

    @Override
    public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        int count = rows.count();
        reserve(count, rows.columns());
        lewis.compute(rows, LewisWeights.SAMPLING_TOLERANCE, keys);
        sampler.chances(keys, count, budget, firstChances);
        System.arraycopy(firstChances, 0, chances, 0, count);
        int left = balance(0, listUndecided(algebra.matrix()), random);
        // The landing gives up one balancing value at a time, and the last row is left to chance alone.
        for (int fewer = balanced - 1; fewer > 0; fewer--) {
            left = flight.fly(undecided, 0, left, values, fewer, chances, random);
        }
        if (left == 1) {
            chances[undecided[0]] = random.nextDouble() < chances[undecided[0]] ? 1 : 0;
        }
        for (int row = 0; row < count; row++) {
            if (chances[row] == 1) {
                kept.keep(row, 1 / firstChances[row]);
            }
        }
    }

    private void reserve(int count, int newColumns) {
        columns = newColumns;
        balanced = Math.min(MOST_VALUES, columns + 1);
        if (chances.length < count) {
            firstChances = new double[count];
            chances = new double[count];
            keys = new double[count];
            values = new double[count * MOST_VALUES];
            undecided = new int[count];
        }
        if (directions.length < count * columns) {
            directions = new double[count * columns];
        }
    }

    /**
     * Returns the number of undecided rows, after finding their directions and balancing values. In Lewis position, a row over its
     * chance is its direction. A row and its negative count the same, so all are turned to the side of their sum.
     */
    private int listUndecided(Block white) {
        double[] sum = white.sum();
        double length = Math.sqrt(Doubles.dot(sum, sum));
        double[] entries = new double[columns];
        int listed = 0;
        Counter.addCall(0, 0, 4.0 * white.count() * columns);
        for (int row = 0; row < white.count(); row++) {
            if (chances[row] > 0 && chances[row] < 1) {
                undecided[listed++] = row;
                white.copyRow(row, entries, 0);
                double along = Doubles.dot(entries, sum);
                double norm = Math.sqrt(Doubles.dot(entries, entries));
                double scale = norm > 0 ? Math.copySign(1 / norm, along) : 0;
                for (int column = 0; column < columns; column++) {
                    directions[row * columns + column] = scale * entries[column];
                }
                values[row * MOST_VALUES] = 1;
                System.arraycopy(directions, row * columns, values, row * MOST_VALUES + 1, balanced - 1);
                if (balanced <= columns && length > 0) {
                    values[row * MOST_VALUES + balanced - 1] = scale * along / length;
                }
            }
        }
        return listed;
    }

    /** Returns how many of these rows stay undecided, after moving them to the front. */
    private int balance(int from, int to, RandomGenerator random) {
        int end = to;
        if (to - from > ROWS_PER_VALUE * balanced) {
            Stop.check();
            int middle = split(from, to, random);
            int first = balance(from, middle, random);
            int second = balance(middle, to, random);
            System.arraycopy(undecided, middle, undecided, from + first, second);
            end = from + first + second;
        }
        return flight.fly(undecided, from, end, values, balanced, chances, random);
    }

    /** Returns where the second cone starts, after splitting the rows across the line through two of them. */
    private int split(int from, int to, RandomGenerator random) {
        int one = undecided[random.nextInt(from, to)] * columns;
        int other = undecided[random.nextInt(from, to)] * columns;
        double[] line = new double[columns];
        Arrays.setAll(line, column -> directions[one + column] - directions[other + column]);
        Counter.addCall(0, 0, (to - from) * (columns + 4.0));
        double mean = 0;
        for (int i = from; i < to; i++) {
            keys[undecided[i]] = Doubles.dot(line, directions, undecided[i] * columns);
            mean += keys[undecided[i]];
        }
        mean /= to - from;
        int middle = from;
        for (int i = from; i < to; i++) {
            int row = undecided[i];
            undecided[i] = undecided[middle];
            undecided[middle] = row;
            middle += keys[row] < mean ? 1 : 0;
        }
        // A lopsided split would make the tree deep.
        int least = (to - from + 7) / 8;
        return Math.max(from + least, Math.min(to - least, middle));
    }

    @Override
    public boolean seesAllMass() {
        return true;
    }

    @Override
    public Sparsifier forThread() {
        return new Balanced();
    }
}
