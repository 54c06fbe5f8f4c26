package org.tvdist.baseline.density;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Kernels;

/**
 * A mixture's tables for each group of variables: distributions to draw its symbol from, and a row of logs for each symbol.
 * Those of a long mixture outgrow the cache, so a whole batch of outcomes visits each table before the next.
 */
public final class GroupTables {
    /** So many logs stay in the second-level cache while a batch passes over them. */
    private static final int CHUNK = 16_384;

    private static final Kernels KERNELS = Kernels.best();

    private final int width;
    private final AliasTables[] symbols;
    private final int[] starts;
    private final double[] logs;

    /** Makes tables of zeros, with so many distributions for each group. The width is {@link #padded}. */
    public GroupTables(int[] alphabets, int distributions, int width) {
        this.width = width;
        symbols = AliasTables.inSeries(distributions, alphabets);
        starts = new int[alphabets.length + 1];
        for (int group = 0; group < alphabets.length; group++) {
            starts[group + 1] = starts[group] + alphabets[group] * width;
        }
        logs = new double[starts[alphabets.length]];
    }

    /** Returns the least width of whole vectors that holds so many columns. */
    public static int padded(int columns) {
        return (columns + KERNELS.lanes() - 1) / KERNELS.lanes() * KERNELS.lanes();
    }

    public int groups() {
        return symbols.length;
    }

    public void setDistribution(int group, int distribution, double[] weights) {
        symbols[group].set(distribution, weights);
    }

    public void setLog(int group, int symbol, int column, double log) {
        logs[starts[group] + symbol * width + column] = log;
    }

    /** Draws every symbol of some outcomes, from the distribution that the function gives for an outcome and a group. */
    public void draw(int[][] outcomes, IntBinaryOperator distribution, SplittableRandom random) {
        for (int group = 0; group < symbols.length; group++) {
            AliasTables tables = symbols[group];
            for (int i = 0; i < outcomes.length; i++) {
                outcomes[i][group] = tables.draw(distribution.applyAsInt(i, group), random);
            }
        }
    }

    /** Writes, for each outcome, the sum of its symbols' rows of logs. */
    public void sum(int[][] outcomes, double[][] sums) {
        for (double[] sum : sums) {
            Arrays.fill(sum, 0);
        }
        for (int from = 0, to = 0; from < symbols.length; from = to) {
            while (to < symbols.length && starts[to] - starts[from] < CHUNK) {
                to++;
            }
            for (int i = 0; i < outcomes.length; i++) {
                KERNELS.addRows(logs, starts, outcomes[i], from, to, sums[i]);
            }
        }
    }
}
