package org.tvdist.reduction.coreset;

import java.util.Arrays;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Cholesky;
import org.tvdist.matrix.Whitener;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;

/**
 * Changes the weights of a draw as little as it can, so that given sums of its rows take their known values. This is the
 * regression estimator of survey sampling. The rows are in Lewis position, where each direction has a mass of about 1.
 */
final class WeightCalibration {
    /** The corrections disturb each other, so they are repeated. The spread matters least, and drops out first. */
    private static final int SPREAD_SWEEPS = 2;

    private static final int MOST_SWEEPS = 10;

    /** A correction for less than this share of a direction's mass hardly disturbs the others. */
    private static final double RESIDUAL_TOLERANCE = 0.02;

    /** One correction changes a weight by at most this factor, which keeps it positive. */
    private static final double LARGEST_CHANGE = 2;

    /** The value that Σ coefficient·a should have. */
    record Target(double[] coefficients, double[] sum) {}

    private final Whitener whitener = new Whitener();
    private Block rows = new Block();
    private Cholesky gram = new Cholesky(new double[0], new double[0][], 0);
    private double[] norms = new double[0];
    private double[] work = new double[0];

    /** Returns the directions that the rows span, after loading them for calibration. */
    int load(Block drawn) {
        rows = drawn;
        if (norms.length < rows.count()) {
            norms = new double[rows.count()];
            work = new double[rows.count()];
        }
        rows.norms(norms);
        gram = whitener.factor(rows, norms);
        return gram.rank();
    }

    /** Returns how far the loaded rows are from Lewis position. */
    double divergence() {
        return gram.divergence();
    }

    /**
     * Returns a factor for each row. The plain sum is exact, so it is corrected last and wins where the targets
     * disagree.
     *
     * @param oriented the sum with signs for coefficients, which fixes the mass of a class whose rows cancel
     * @param spread the sum with ratio scores for coefficients. It fixes the second moment of the models' likelihood
     *     ratio, which the other corrections would wear down faster than a long chain builds it up.
     */
    double[] factors(Target oriented, Target spread, double[] sum) {
        double[] factors = new double[rows.count()];
        Arrays.fill(factors, 1);
        Target plain = new Target(factors.clone(), sum);
        boolean bothWays = !Arrays.equals(oriented.coefficients, plain.coefficients);
        for (int i = 0; i < factors.length; i++) {
            work[i] = norms[i] / (spread.coefficients[i] * spread.coefficients[i]);
        }
        Cholesky spreadGram = whitener.factor(rows, work);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (sweep < SPREAD_SWEEPS) {
                correct(spreadGram, spread, factors);
            }
            double missed = bothWays ? correct(gram, oriented, factors) : 0;
            if (Math.max(missed, correct(gram, plain, factors)) < RESIDUAL_TOLERANCE && sweep + 1 >= SPREAD_SWEEPS) {
                break;
            }
        }
        return factors;
    }

    /**
     * Returns the size of the residual, target − Σ c·a, and removes it: it solves (Σ c²aaᵀ/‖a‖) λ = residual, and
     * scales each row by 1 + c·λ·a/‖a‖.
     */
    private double correct(Cholesky matrix, Target target, double[] factors) {
        Counter.addCall(0, 0, 4.0 * factors.length);
        for (int i = 0; i < factors.length; i++) {
            work[i] = target.coefficients[i] * factors[i];
        }
        double[] missing = target.sum.clone();
        Doubles.addMultiple(missing, rows.sum(work), -1);
        rows.dots(matrix.solve(missing), work);
        for (int i = 0; i < factors.length; i++) {
            factors[i] *= limited(1 + target.coefficients[i] * work[i] / norms[i]);
        }
        return Math.sqrt(Doubles.dot(missing, missing));
    }

    /** Returns the nearest factor by which one correction may change a weight. */
    static double limited(double change) {
        if (change > 1 / LARGEST_CHANGE && change < LARGEST_CHANGE) {
            return change;
        }
        return change > 1 ? LARGEST_CHANGE : 1 / LARGEST_CHANGE;
    }
}
