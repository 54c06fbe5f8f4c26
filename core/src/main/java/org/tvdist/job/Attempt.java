package org.tvdist.job;

/**
 * One try at an interval from samples. A job may give a try up after it has seen the samples, so each has its own share of
 * η and its own random numbers (docs/theory.md).
 *
 * @param number how many tries the job has begun before this one
 * @param eta the chance with which this try's interval may fail
 */
public record Attempt(int number, double eta) {
    /** Most jobs need one try. Each later one gets half of what is left. */
    private static final double FIRST_SHARE = 0.95;

    /** No try draws this many batches or runs. */
    private static final long STREAMS = 1L << 48;

    static Attempt of(int number, double etaOfJob) {
        return new Attempt(number, etaOfJob * (number == 0 ? FIRST_SHARE : Math.scalb(1 - FIRST_SHARE, -number)));
    }

    /** Returns the index, among the job's random streams for one purpose, of this try's batch or run. */
    public long stream(long index) {
        return number * STREAMS + index;
    }
}
