package org.tvdist.baseline.density;

import org.tvdist.work.Work;

/** A model in doubles, which can be evaluated at any outcome. */
public interface Likelihood {
    /** Returns the work of evaluating one outcome. */
    Work evaluationWork();

    /**
     * Returns a bound, in {@link Ulps}, on the error of an evaluation: Σ|computed − true| over all outcomes, as a share of
     * the mass.
     *
     * @param logSize a bound on the mean of |ln f(x)|, where f is this density
     */
    double evaluationUlps(double logSize);

    /** Returns an evaluator with its own workspace, for batches of this size, a multiple of eight. */
    Evaluator evaluator(int batch);

    /** Evaluates batches on one thread. */
    @FunctionalInterface
    interface Evaluator {
        /** Writes the natural log of each outcome's probability. */
        void logs(int[][] outcomes, double[] out);
    }
}
