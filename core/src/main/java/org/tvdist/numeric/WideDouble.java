package org.tvdist.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import org.tvdist.model.Ratio;

/** A number as mantissa × 2^exponent, since a parameter or a mass may lie far outside a double's range. */
public record WideDouble(double mantissa, long exponent) {
    private static final MathContext DIGITS = new MathContext(25);
    private static final double BITS_PER_DIGIT = Math.log(10) / Math.log(2);

    /** Returns the number, rounded once. The mantissa is 0, or of order 1. */
    public static WideDouble of(Ratio ratio) {
        BigDecimal value = ratio.toDecimal(DIGITS);
        int bits = value.signum() == 0 ? 0 : (int) ((value.precision() - value.scale()) * BITS_PER_DIGIT);
        return new WideDouble(
                value.multiply(BigDecimal.valueOf(2).pow(-bits, DIGITS), DIGITS).doubleValue(), bits);
    }

    /** Returns the same to a few units in the last place, and far more quickly for ordinary numbers. */
    public static WideDouble near(Ratio ratio) {
        double value = ratio.doubleValue();
        if (ratio.isZero()) {
            return new WideDouble(0, 0);
        }
        return value > 1e-250 && value < 1e250 ? new WideDouble(value, 0).normalised() : of(ratio);
    }

    /** Returns the number with a mantissa of 0 or in [1, 2), so that no product of mantissas underflows. */
    public WideDouble normalised() {
        int shift = mantissa == 0 ? 0 : Math.getExponent(mantissa);
        return new WideDouble(Math.scalb(mantissa, -shift), exponent + shift);
    }

    public double log() {
        return Math.log(mantissa) + exponent * Math.log(2);
    }
}
