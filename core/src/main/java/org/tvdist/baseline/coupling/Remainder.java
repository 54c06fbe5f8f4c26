package org.tvdist.baseline.coupling;

import java.math.MathContext;
import java.util.function.Function;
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

    /** Decimals have these many digits in turn, until the mass stands clear of their rounding. */
    private static final int[] DIGITS = {50, 140, 330};

    private static final int GUARD_DIGITS = 30;

    /** Returns a remainder that is worked out in decimals, with as many digits as its mass needs. */
    static Remainder inEnoughDigits(Function<MathContext, Remainder> withDigits) {
        for (int level = 0; ; level++) {
            Remainder remainder = withDigits.apply(new MathContext(DIGITS[level]));
            if (level == DIGITS.length - 1 || remainder.mass > Math.pow(10, GUARD_DIGITS - DIGITS[level])) {
                return remainder;
            }
        }
    }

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
