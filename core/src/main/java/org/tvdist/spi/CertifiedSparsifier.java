package org.tvdist.spi;

import java.util.random.RandomGenerator;

/** A sparsifier that can bound each row's share of any query, as the {@code proven} schedule needs. */
public interface CertifiedSparsifier extends Sparsifier {
    /** Returns the sum S of the sensitivities that it writes: numbers s with |a_i·y| ≤ s_i ‖Ay‖₁ for every y. */
    double certify(Rows rows, double[] sensitivities);

    /**
     * Keeps at most {@code budget} rows. For any values v ≥ 0, the weighted sum over the kept rows must have mean Σv
     * and variance at most Σ v_i² S / (budget · s_i).
     */
    void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept);

    /**
     * Returns whether {@link #draw} also keeps the weighted sum X from falling far short, as independent and pivotal draws
     * do: for λ ≥ 0, E exp(λ (Σv − X)) ≤ exp(λ² V/2), where V is the bound on its variance.
     *
     * <p>With this promise or {@link #allowsSiblingDraws}, a proof takes one run and its walks. With neither it takes
     * hundreds of runs.
     */
    default boolean boundsLowerTail() {
        return false;
    }

    /**
     * Returns whether the proven schedule may use its own draws. On a chain, where they are cheaper, they keep one child of
     * each row, and their certificate sees that siblings cancel. Elsewhere they are pivotal, by these sensitivities, and
     * are used only without {@link #boundsLowerTail}.
     */
    default boolean allowsSiblingDraws() {
        return false;
    }

    @Override
    default CertifiedSparsifier forThread() {
        return this;
    }

    @Override
    default boolean seesAllMass() {
        return true;
    }
}
