package org.tvdist.reduction.coreset;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.DrawableRows;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;

/**
 * A proxy for the likelihood ratio, which ranks a node's rows from those where Q exceeds P to those where P exceeds Q.
 * Draws are stratified by it, and calibration preserves its spread. It only lowers the variance, so no result rests on
 * it.
 *
 * @param difference a vector whose product with a row is a difference between P and Q there
 * @param mass one whose product is their sum, by which the difference is divided; or null to divide by the row's norm.
 *     Under hidden states the norm also moves with the belief about the state, which blurs the ranking.
 */
public record RatioScore(double[] difference, double @Nullable [] mass) {
    /** The share of its norm that is added to a row's mass. The mass of a very rare class is only rounding. */
    private static final double LEAST_MASS = 0.01;

    /** Returns the same score for rows φ·T, given T⁻¹ row by row. */
    public RatioScore inBasis(double[][] inverse) {
        return new RatioScore(times(inverse, difference), mass == null ? null : times(inverse, mass));
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Doubles.dot(row, vector))
                .toArray();
    }

    /** Writes each row's score, between −1 and 1, and its mass if the score is divided by that. */
    void measure(DrawableRows rows, double[] norms, double[] ratioScores, double[] masses) {
        int count = rows.count();
        double[] divisors = mass == null ? norms : masses(rows, mass, norms, masses);
        Counter.addCall(0, 0, (mass == null ? 4.0 : 7.0) * count);
        rows.dots(difference, ratioScores);
        double steepest = Double.MIN_NORMAL;
        for (int i = 0; i < count; i++) {
            ratioScores[i] = divisors[i] > 0 ? ratioScores[i] / divisors[i] : 0;
            steepest = Math.abs(ratioScores[i]) > steepest ? Math.abs(ratioScores[i]) : steepest;
        }
        for (int i = 0; i < count; i++) {
            ratioScores[i] /= steepest;
        }
    }

    private static double[] masses(DrawableRows rows, double[] mass, double[] norms, double[] out) {
        int count = rows.count();
        rows.dots(mass, out);
        double ofMasses = 0;
        double ofNorms = 0;
        for (int i = 0; i < count; i++) {
            ofMasses += Math.abs(out[i]);
            ofNorms += norms[i];
        }
        double scale = ofMasses > 0 ? ofNorms / ofMasses : 0;
        for (int i = 0; i < count; i++) {
            out[i] = scale * Math.abs(out[i]) + LEAST_MASS * norms[i];
        }
        return out;
    }
}
