package org.tvdist.sparsifiers;

import org.tvdist.matrix.Whitener;
import org.tvdist.spi.Rows;
import org.tvdist.work.Counter;

/**
 * ℓ1 Lewis weights by the iteration of Cohen and Peng, u ← τ with τ_i = √(a_iᵀ(AᵀU⁻¹A)⁻¹a_i), at O(rows · columns²)
 * a round. For any u, c·τ with c = max τ/u bounds each row's share of every query (docs/theory.md).
 *
 * <p>These are the sampling weights of the paper's Theorem 2.1.
 */
final class LewisWeights {
    /** Sampling needs the weights only to a constant factor: stop once they sum to within this share of the rank. */
    static final double SAMPLING_TOLERANCE = 0.25;

    private static final int MOST_ROUNDS = 60;

    private final LinearAlgebra algebra;
    private double[] previous = new double[0];

    LewisWeights(LinearAlgebra algebra) {
        this.algebra = algebra;
    }

    /** Returns the sum of the certified upper bounds on the weights, which it writes. */
    double compute(Rows rows, double tolerance, double[] out) {
        int count = rows.count();
        if (previous.length < count) {
            previous = new double[count];
        }
        algebra.load(rows);
        algebra.norms(out);
        for (int round = 0; ; round++) {
            System.arraycopy(out, 0, previous, 0, count);
            Whitener.raiseFaint(previous, count);
            Counter.addCall(0, 0, 5.0 * count);
            // A Gram matrix hides directions below 1e-6. The first round lifts them, so that only noise is dropped.
            boolean lifted = algebra.whiten(previous, round > 0) && round == 0;
            algebra.norms(out);
            double most = 0;
            double sum = 0;
            double rank = 0;
            for (int i = 0; i < count; i++) {
                double ratio = previous[i] > 0 ? out[i] / previous[i] : 0;
                most = ratio > most ? ratio : most;
                sum += out[i];
                rank += ratio * out[i];
            }
            if ((!lifted && most * sum <= (1 + tolerance) * rank) || round == MOST_ROUNDS) {
                for (int i = 0; i < count; i++) {
                    out[i] *= most;
                }
                return most * sum;
            }
        }
    }
}
