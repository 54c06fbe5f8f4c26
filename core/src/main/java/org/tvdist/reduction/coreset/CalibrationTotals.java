package org.tvdist.reduction.coreset;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.DrawableRows;
import org.tvdist.numeric.Doubles;

/**
 * Two totals that a coreset is calibrated to, so that no class of outcomes can drift in mass along a chain. The plain
 * sum is exact, and fixes the mass of a class whose rows point one way. Where they point both ways and cancel, the
 * oriented sum fixes it.
 *
 * @param sum Σa over all rows of the node
 * @param signs for each row at hand, 1 or −1
 * @param orientedSum Σ sign·a
 */
public record CalibrationTotals(double[] sum, double[] signs, double[] orientedSum) {
    /** The share of a random vector in an axis, which gives a sign to the rows that the axis would not see. */
    private static final double TIE_BREAK = 1e-3;

    public static CalibrationTotals ofAll(Block rows) {
        double[] signs = new double[rows.count()];
        Arrays.fill(signs, 1);
        double[] sum = rows.sum();
        return new CalibrationTotals(sum, signs, sum);
    }

    /**
     * Returns the totals, with each row signed by its side of an axis. The oriented sum is the next axis, so a chain of
     * steps is a power iteration for the direction that holds the most absolute mass.
     */
    static CalibrationTotals along(double[] axis, DrawableRows rows, double[] sum, RandomGenerator random) {
        double[] tilted = axis.clone();
        double tilt = TIE_BREAK * Math.sqrt(Math.max(1, Doubles.dot(axis, axis)) / axis.length);
        for (int i = 0; i < tilted.length; i++) {
            tilted[i] += tilt * (random.nextDouble() - 0.5);
        }
        double[] signs = new double[rows.count()];
        rows.dots(tilted, signs);
        for (int i = 0; i < signs.length; i++) {
            signs[i] = Math.copySign(1, signs[i]);
        }
        return new CalibrationTotals(sum, signs, rows.sum(signs));
    }
}
