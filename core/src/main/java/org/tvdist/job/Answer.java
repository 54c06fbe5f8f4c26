package org.tvdist.job;

import org.tvdist.Guarantee;

/** What a method found. A bound that does not exist is NaN. */
public record Answer(
        double value,
        double lower,
        double upper,
        Guarantee guarantee,
        boolean converged,
        long rows,
        long runs,
        long walks) {
    /** The smallest distance that is resolved. */
    public static final double SMALLEST = 1e-300;

    /** The most that rounding in doubles may move a result that is called exact, as a share of it. Users are promised 1e-9. */
    public static final double EXACT_ROUNDING = 5e-10;

    /** Distances lie in [0, 1], so clipping can only move a number nearer to the truth. */
    public Answer {
        value = Math.min(1, value);
        lower = Math.max(0, Math.min(1, lower));
        upper = Math.min(1, upper);
    }

    /** Creates the answer of a method that makes no walks. */
    public Answer(
            double value, double lower, double upper, Guarantee guarantee, boolean converged, long rows, long runs) {
        this(value, lower, upper, guarantee, converged, rows, runs, 0);
    }

    public static Answer exact(double value, long rows) {
        return new Answer(value, value, value, Guarantee.EXACT, true, rows, 1);
    }

    public static Answer equal() {
        return new Answer(0, 0, 0, Guarantee.EXACT, true, 0, 0);
    }

    /**
     * Returns the answer for two bounds that cannot fail. Their harmonic mean has the least relative error against
     * both.
     */
    public static Answer between(double lower, double upper, double epsilon, long rows) {
        double middle = lower > 0 ? Math.max(lower, Math.min(upper, lower * (2 * upper / (lower + upper)))) : 0;
        return new Answer(
                middle, lower, upper, Guarantee.PROVEN, (upper - lower) / (upper + lower) <= epsilon, rows, 1);
    }

    public static Answer withoutGuarantee(double value, long rows, long runs) {
        return new Answer(value, Double.NaN, Double.NaN, Guarantee.NONE, true, rows, runs);
    }

    /** Returns the answer of a job that was stopped before any interval but the trivial one was known. */
    public static Answer unknown(double guess, long rows, long runs) {
        return new Answer(guess, 0, 1, Guarantee.NONE, false, rows, runs);
    }

    public static Answer belowRange(Guarantee guarantee) {
        return new Answer(SMALLEST, 0, SMALLEST, guarantee, false, 0, 0);
    }

    public boolean isBelowRange() {
        return !converged && upper == SMALLEST;
    }
}
