package org.tvdist.job;

/**
 * When a method that {@code auto} has started gives way to another. All numbers are operations.
 *
 * @param promised what the method predicted when it was chosen
 * @param nextBest the cost above which another method would have been chosen
 */
public record CostAllowance(double promised, double nextBest) {
    /** For a method that was asked for by name, or that has no other to give way to. */
    public static final CostAllowance UNLIMITED = new CostAllowance(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A method gives way only at this many times its promise. Its promise then doubles at least, so that is rare. */
    private static final double MOST_OVERRUN = 2;

    /**
     * Returns whether the method has broken its promise and is no longer the best choice. Its predictions have proved
     * wrong, so it is assumed to need at least as much again as it has used.
     *
     * @param markup how many times its promised cost the next method would need, now that less of η is left for it
     */
    boolean isExceeded(double used, double needed, double markup) {
        return used + needed > MOST_OVERRUN * promised && Math.max(used, needed) > markup * nextBest;
    }
}
