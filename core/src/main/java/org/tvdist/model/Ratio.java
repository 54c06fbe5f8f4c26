package org.tvdist.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/** An exact non-negative number: a written decimal, perhaps divided by the exact sum of its row. */
public final class Ratio {
    /** Exactly 0. */
    public static final Ratio ZERO = of(BigDecimal.ZERO);

    /** Exactly 1. */
    public static final Ratio ONE = of(BigDecimal.ONE);

    private final BigDecimal numerator;
    private final BigDecimal denominator;
    private final double value;

    /** Made on first use; 0 until then. */
    private int hash;

    Ratio(BigDecimal numerator, BigDecimal denominator) {
        if (numerator.signum() < 0) {
            throw new RefusalException(numerator + " is negative");
        }
        this.numerator = numerator;
        this.denominator = denominator;
        this.value = approximate(numerator) / approximate(denominator);
    }

    /**
     * Returns a decimal as a double, to a few units in the last place. BigDecimal's own conversion prints and parses a
     * number of 16 digits or more, and keeps the string.
     */
    static double approximate(BigDecimal decimal) {
        int scale = decimal.scale();
        if (decimal.precision() <= 15 && scale >= 0 && scale <= 22) {
            return decimal.doubleValue();
        }
        return decimal.precision() < 300 && scale >= 0 && scale < 300
                ? decimal.unscaledValue().doubleValue() / Math.pow(10, scale)
                : decimal.round(MathContext.DECIMAL128).doubleValue();
    }

    /** Returns exactly this decimal, which must not be negative. */
    public static Ratio of(BigDecimal value) {
        return new Ratio(value, BigDecimal.ONE);
    }

    /** Returns the decimal that Java prints for this double, so that 0.1 means one tenth. */
    public static Ratio of(double value) {
        return of(decimal(value));
    }

    static BigDecimal decimal(double value) {
        if (!Double.isFinite(value)) {
            throw new RefusalException(value + " is not a finite number");
        }
        return BigDecimal.valueOf(value);
    }

    static List<Ratio> listOf(double... values) {
        return Arrays.stream(values).mapToObj(Ratio::of).toList();
    }

    /** Returns the number as it was written. */
    public BigDecimal numerator() {
        return numerator;
    }

    /** Returns the sum that it is divided by, or 1. */
    public BigDecimal denominator() {
        return denominator;
    }

    /** Returns the value to within a few units in the last place, if it is in a double's range. */
    public double doubleValue() {
        return value;
    }

    /** Returns the value, rounded. */
    public BigDecimal toDecimal(MathContext digits) {
        return denominator.compareTo(BigDecimal.ONE) == 0
                ? numerator.round(digits)
                : numerator.divide(denominator, digits);
    }

    /** Returns whether the value is exactly 0. */
    public boolean isZero() {
        return numerator.signum() == 0;
    }

    /** Returns the exact sum. */
    public Ratio plus(Ratio other) {
        if (denominator.compareTo(other.denominator) == 0) {
            return new Ratio(numerator.add(other.numerator), denominator);
        }
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return new Ratio(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    /** Returns the exact product. */
    public Ratio times(Ratio other) {
        return new Ratio(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    /** Returns this minus the other, subtracted exactly and then rounded. */
    public double minus(Ratio other) {
        BigDecimal top = numerator.multiply(other.denominator).subtract(other.numerator.multiply(denominator));
        return approximate(top) / (approximate(denominator) * approximate(other.denominator));
    }

    /** Returns whether the other is exactly the same number, however the two are written. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Ratio ratio
                        && numerator.multiply(ratio.denominator).compareTo(ratio.numerator.multiply(denominator)) == 0);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            // A correctly rounded quotient depends on the value alone, which doubleValue does not.
            hash = toDecimal(MathContext.DECIMAL128).stripTrailingZeros().hashCode();
        }
        return hash;
    }

    @Override
    public String toString() {
        return denominator.compareTo(BigDecimal.ONE) == 0 ? numerator.toString() : numerator + "/" + denominator;
    }
}
