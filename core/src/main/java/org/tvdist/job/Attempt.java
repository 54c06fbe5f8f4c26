package org.tvdist.job;

/**
 * One attempt at an interval from samples. A job may give an attempt up after it has seen the samples, so each has its
 * own share of η and its own random numbers (docs/theory.md).
 *
 * @param number how many attempts the job has begun before this one
 * @param eta the chance with which this attempt's interval may fail
 */
public record Attempt(int number, double eta) {
    /** Most jobs need one attempt. Each later one gets half of what is left. */
    private static final double FIRST_SHARE = 0.95;

    /** No attempt draws this many batches or runs. */
    private static final long STREAMS = 1L << 48;

    static Attempt of(int number, double etaOfJob) {
        return new Attempt(number, etaOfJob * share(number));
    }

    /** Returns the share of a chance of failure that a try gets after so many others. The shares add up to 1. */
    public static double share(int earlier) {
        return earlier == 0 ? FIRST_SHARE : Math.scalb(1 - FIRST_SHARE, -earlier);
    }

    /** Returns the index, among the job's random streams for one purpose, of this attempt's batch or run. */
    public long stream(long index) {
        return number * STREAMS + index;
    }
}
