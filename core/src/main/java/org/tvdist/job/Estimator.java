package org.tvdist.job;

/** One method, set up for one pair. Its constructor refuses a pair that it does not fit. */
public interface Estimator {
    /** Predicts the nanoseconds of work on one core, from operation counts and perhaps a short pilot. */
    double cost();

    /** Does the work. */
    Outcome estimate();
}
