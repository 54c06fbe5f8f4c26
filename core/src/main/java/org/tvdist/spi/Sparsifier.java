package org.tvdist.spi;

import java.util.ServiceLoader;
import java.util.random.RandomGenerator;

/**
 * Replaces the rows of a matrix A by a few weighted ones, so that ‖Ay‖₁ is kept in expectation for every query y.
 *
 * <p>Implementations are found by {@link ServiceLoader}: list the class in
 * {@code META-INF/services/org.tvdist.spi.Sparsifier}.
 *
 * <p>This is the Sparsify step of the paper's Algorithm 1. Its Lemma 3.1 asks for every query at once; the schedules
 * here need only the mean and the variance.
 */
public interface Sparsifier {
    /** Returns the name on the command line: lower case, with hyphens. */
    String name();

    /** Returns one line for {@code tvd list}. */
    String description();

    /**
     * Keeps at most {@code budget} rows. Each non-zero row's weight, counted as 0 where it is dropped, must have mean 1.
     *
     * @param random the only source of randomness that may be used
     * @param kept empty on entry
     */
    void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept);

    /** Writes the scores by which rows are drawn into pairs where two large coresets meet. */
    default void scores(Rows rows, double[] out) {
        rows.norms(out);
    }

    /** Returns an instance for one thread. Override this if {@link #sparsify} reuses a workspace. */
    default Sparsifier forThread() {
        return this;
    }

    /**
     * Returns whether a row is kept with a chance that grows with the most it can add to any query. Only then does the
     * spread of walkers show the error; otherwise results have the guarantee {@code none}.
     */
    default boolean seesAllMass() {
        return false;
    }

    /** Returns whether it ignores the budget and keeps every row. */
    default boolean keepsEveryRow() {
        return false;
    }
}
