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
     * <p>It also promises the lower tail of every {@link #design}. There is no proof without it.
     */
    default boolean boundsLowerTail() {
        return false;
    }

    /**
     * Returns how it would keep at most {@code budget} of these rows, with a bound on the error. Both schedules draw through
     * this method. It gets no random numbers, so the bound is fixed before the draw.
     *
     * <p>The default is {@link #certify} and then {@link #draw}, with the variance S / budget. Override it to certify less.
     */
    default SamplingDesign design(Rows rows, int budget) {
        double[] sensitivities = new double[rows.count()];
        double sum = certify(rows, sensitivities);
        return new SamplingDesign(sum / budget, 0, (random, kept) -> draw(rows, sensitivities, budget, random, kept));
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
