package org.tvdist.reduction.coreset;

import java.util.Arrays;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;

/**
 * Calibrates a draw to the candidates' distribution of {@link RatioScore}s. The other corrections keep the first two moments
 * of the likelihood ratio, but where states mix, over hundreds of steps they bend its shape. Each row's mass is shared between the two nearest
 * of a few evenly spaced knots, and the mass at every knot is restored by regression. Its workspace serves one thread.
 */
final class ScoreHistogram {
    private static final int KNOTS = 7;

    /** The knots span this many standard deviations of the score. Rows further out belong to the outermost. */
    private static final double SPAN = 4.4;

    /** The share of all mass that is added to each knot's equation, so that a knot with no rows asks for nothing much. */
    private static final double RIDGE = 1e-4;

    private final double[] targets = new double[KNOTS];
    private double total;

    /** By candidate: its place among the knots, from 0 to just below the last, and its mass. */
    private double[] places = new double[0];

    private double[] masses = new double[0];

    /** Takes the candidates' scores and masses, which must stay as they are while draws are corrected. */
    void load(double[] scores, double[] candidateMasses, int count) {
        Counter.addCall(0, 0, 8.0 * count);
        masses = candidateMasses;
        if (places.length < count) {
            places = new double[count];
        }
        total = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            total += masses[i];
            sum += masses[i] * scores[i];
            squares += masses[i] * scores[i] * scores[i];
        }
        double mean = sum / total;
        double deviation = Math.sqrt(squares / total - mean * mean);
        double scale = deviation > 0 ? (KNOTS - 1) / (SPAN * deviation) : 0;
        double last = Math.nextDown(KNOTS - 1.0);
        Arrays.fill(targets, 0);
        for (int i = 0; i < count; i++) {
            double place = (scores[i] - mean) * scale + (KNOTS - 1) / 2.0;
            places[i] = place > 0 ? place < last ? place : last : 0;
            int knot = (int) places[i];
            double upper = masses[i] * (places[i] - knot);
            targets[knot] += masses[i] - upper;
            targets[knot + 1] += upper;
        }
    }

    /** Changes the factors of the kept rows, so that their mass at each knot is the candidates'. */
    void correct(Selection kept, double[] factors) {
        Counter.addCall(0, 0, 24.0 * factors.length);
        double[] missing = targets.clone();
        double[] diagonal = new double[KNOTS];
        double[] beside = new double[KNOTS];
        Arrays.fill(diagonal, RIDGE * total);
        for (int j = 0; j < factors.length; j++) {
            int knot = (int) places[kept.index(j)];
            double share = places[kept.index(j)] - knot;
            double mass = masses[kept.index(j)] * kept.weight(j) * factors[j];
            missing[knot] -= mass * (1 - share);
            missing[knot + 1] -= mass * share;
            diagonal[knot] += mass * (1 - share) * (1 - share);
            diagonal[knot + 1] += mass * share * share;
            beside[knot] += mass * share * (1 - share);
        }
        double[] changes = solve(diagonal, beside, missing);
        for (int j = 0; j < factors.length; j++) {
            int knot = (int) places[kept.index(j)];
            double share = places[kept.index(j)] - knot;
            factors[j] *= WeightCalibration.limited(1 + changes[knot] * (1 - share) + changes[knot + 1] * share);
        }
    }

    /** Returns the solution of a symmetric tridiagonal system, in place of its right side. */
    private static double[] solve(double[] diagonal, double[] beside, double[] side) {
        for (int i = 1; i < KNOTS; i++) {
            double multiple = beside[i - 1] / diagonal[i - 1];
            diagonal[i] -= multiple * beside[i - 1];
            side[i] -= multiple * side[i - 1];
        }
        for (int i = KNOTS - 1; i >= 0; i--) {
            side[i] = (side[i] - (i + 1 < KNOTS ? beside[i] * side[i + 1] : 0)) / diagonal[i];
        }
        return side;
    }
}
