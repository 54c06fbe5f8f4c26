package org.tvdist.job;

import java.util.Optional;

/** One method, set up for one pair. Its constructor refuses a pair that it does not fit. */
public interface Estimator {
    /**
     * Returns the predicted operations of {@link #estimate}, from the sizes of the models and perhaps a short pilot.
     */
    double cost();

    /** Returns the distance. After a {@link Job.Overrun} it may be called again. */
    Answer estimate();

    /** Returns the proven form of this method, if its own guarantee is only empirical. */
    default Optional<Estimator> provenForm() {
        return Optional.empty();
    }
}
