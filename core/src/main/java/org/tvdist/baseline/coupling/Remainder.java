package org.tvdist.baseline.coupling;

import java.util.function.Supplier;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.baseline.sampling.RelativeDifference;

/**
 * The distance as a known mass times the mean of samples in [0, 1], once what the models share has been taken out.
 *
 * @param source made only if it is needed, since a mass of 0 has no samples
 */
record Remainder(double mass, Supplier<BettingMean.Source> source) {
    /** Below this, a mass is too near the end of a double's range to trust. */
    static final double SMALLEST_MASS = 1e-290;

    /**
     * Returns the remainder of P − H and Q − H, where H is the shared part. Their logs are lower than the models' by
     * about that of their mass.
     */
    static Remainder of(double mass, Supplier<Density> ofP, Supplier<Density> ofQ, double logOutcomes) {
        return new Remainder(
                mass, () -> RelativeDifference.of(ofP.get(), ofQ.get(), logOutcomes + Math.abs(Math.log(mass))));
    }

    Remainder orLess(Remainder other) {
        return mass <= other.mass ? this : other;
    }
}
