package org.tvdist.reduction.coreset;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.Pool;

/**
 * The rows that the next {@link Coreset} is thinned from, with the sums that they inherit.
 *
 * @param drawnSigns null if the rows are all that their parents give. Drawn pairs carry the noise of their draw, so they
 *     keep their parents' signs, under which the oriented sum of all pairs is known.
 */
public record Candidates(Pool rows, double[] sum, double[] orientedSum, Slope slope, double @Nullable [] drawnSigns) {
    /** Takes the pairs of two coresets under a core, whose entry (out · leftRank + left) · rightRank + right it is. */
    public static Candidates ofPairs(
            Pool rows, Coreset left, Coreset right, double[] core, Slope slope, double @Nullable [] drawnSigns) {
        return new Candidates(
                rows,
                apply(core, left.pins().sum(), right.pins().sum()),
                apply(core, left.pins().orientedSum(), right.pins().orientedSum()),
                slope,
                drawnSigns);
    }

    /** Takes the children of a coreset's rows, one for each symbol of the step. */
    public static Candidates ofChildren(Pool rows, Coreset parents, Step.Extend step) {
        return new Candidates(
                rows,
                sumOfChildren(parents.pins().sum(), step),
                sumOfChildren(parents.pins().orientedSum(), step),
                step.slope(),
                null);
    }

    private static double[] sumOfChildren(double[] parent, Step.Extend step) {
        double[] children = apply(step.matrices(), parent, new double[] {1});
        double[] sum = new double[step.rank()];
        for (int i = 0; i < children.length; i++) {
            sum[i % sum.length] += children[i];
        }
        return sum;
    }

    private static double[] apply(double[] core, double[] left, double[] right) {
        double[] row = new double[core.length / (left.length * right.length)];
        for (int out = 0, at = 0; out < row.length; out++) {
            double sum = 0;
            for (double a : left) {
                for (double b : right) {
                    sum += core[at++] * a * b;
                }
            }
            row[out] = sum;
        }
        return row;
    }

    public Pins pins(RandomGenerator random) {
        return drawnSigns == null ? Pins.along(orientedSum, rows, sum, random) : new Pins(sum, drawnSigns, orientedSum);
    }
}
