package org.tvdist.reduction.coreset;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.DrawableRows;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;

/**
 * The rows that the next {@link Coreset} is thinned from, with the sums that they inherit.
 *
 * @param drawnSigns null if the rows are all that their parents give. Drawn pairs carry the sampling error of their draw, so they
 *     keep their parents' signs, under which the oriented sum of all pairs is known.
 */
public record Candidates(
        DrawableRows rows, double[] sum, double[] orientedSum, RatioScore ratioScore, double @Nullable [] drawnSigns) {
    /**
     * Returns the pairs of two coresets under a core, which is indexed by (out · leftRank + left) · rightRank + right.
     */
    public static Candidates ofPairs(
            DrawableRows rows,
            Coreset left,
            Coreset right,
            double[] core,
            RatioScore ratioScore,
            double @Nullable [] drawnSigns) {
        return new Candidates(
                rows,
                apply(core, left.totals().sum(), right.totals().sum()),
                apply(core, left.totals().orientedSum(), right.totals().orientedSum()),
                ratioScore,
                drawnSigns);
    }

    /** Returns the children of a coreset's rows, one for each symbol of the step. */
    public static Candidates ofChildren(DrawableRows rows, Coreset parents, Step.Extend step) {
        return new Candidates(
                rows,
                sumOfChildren(parents.totals().sum(), step),
                sumOfChildren(parents.totals().orientedSum(), step),
                step.ratioScore(),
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
        Counter.addCall(0, 0, core.length);
        double[] pairs = new double[left.length * right.length];
        Arrays.setAll(pairs, i -> left[i / right.length] * right[i % right.length]);
        Arrays.setAll(row, out -> Doubles.dot(pairs, core, out * pairs.length));
        return row;
    }

    public CalibrationTotals totals(RandomGenerator random) {
        return drawnSigns == null
                ? CalibrationTotals.along(orientedSum, rows, sum, random)
                : new CalibrationTotals(sum, drawnSigns, orientedSum);
    }
}
