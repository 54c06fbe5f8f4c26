package org.tvdist.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;

/** Writes only the digits that an interval supports. */
public final class Digits {
    private static final int EXACT = 9;
    private static final int UNSUPPORTED = 3;

    private Digits() {}

    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? text(BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros())
                : "";
    }

    public static String estimate(Estimate estimate) {
        if (estimate.belowRange()) {
            return "below 1e-300";
        }
        if (estimate.guarantee() == Guarantee.EXACT) {
            return significant(estimate.estimate(), EXACT);
        }
        if (estimate.guarantee() == Guarantee.NONE || estimate.estimate() == 0) {
            return Double.isNaN(estimate.estimate()) ? "unknown" : significant(estimate.estimate(), UNSUPPORTED);
        }
        BigDecimal value = BigDecimal.valueOf(estimate.estimate());
        return text(value.setScale(
                Math.max(decimals(estimate), value.scale() - value.precision() + 1), RoundingMode.HALF_EVEN));
    }

    /** Returns 1 − η as a percentage. */
    static String confidence(double eta) {
        BigDecimal share = BigDecimal.ONE.subtract(BigDecimal.valueOf(eta));
        return share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    /** Returns the interval, rounded outwards so that it holds the computed one. */
    public static String interval(Estimate estimate) {
        if (estimate.guarantee() == Guarantee.EXACT
                || estimate.guarantee() == Guarantee.NONE
                || estimate.belowRange()) {
            return "";
        }
        int decimals = decimals(estimate);
        BigDecimal lower = BigDecimal.valueOf(estimate.lower().orElseThrow());
        // A lower bound far below the upper one keeps two digits of its own, instead of falling to 0.
        return "[" + text(lower.setScale(Math.max(decimals, lower.scale() - lower.precision() + 2), RoundingMode.FLOOR))
                + ", "
                + text(BigDecimal.valueOf(estimate.upper().orElseThrow()).setScale(decimals, RoundingMode.CEILING))
                + "]";
    }

    /** Returns the decimal places to show. The last digit shown is the first in which the half-width is at least 3. */
    private static int decimals(Estimate estimate) {
        double upper = estimate.upper().orElseThrow();
        double half = Math.max((upper - estimate.lower().orElseThrow()) / 2, Math.max(1e-9 * upper, Double.MIN_VALUE));
        return (int) Math.ceil(Math.log10(3) - Math.log10(half));
    }

    private static String text(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        if (value.signum() == 0) {
            return "0";
        }
        return exponent >= -4
                ? value.toPlainString()
                : value.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
