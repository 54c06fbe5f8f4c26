package org.tvdist.job;

import java.util.Optional;

/** One method, set up for one pair. Its constructor refuses a pair that it does not fit. */
public interface Estimator {
    /** Predicts the nanoseconds of work on one core, from operation counts and perhaps a short pilot. */
    double cost();

    /** Does the work. */
    Answer estimate();

    /** If this method's guarantee is only empirical, returns the form of it that has a proof. */
    default Optional<Estimator> provenForm() {
        return Optional.empty();
    }
}
