package org.tvdist.job;

/** One method, set up for one pair. Its constructor refuses a pair that it does not fit. */
public interface Estimator {
    /**
     * Returns the predicted operations of {@link #estimate}, from the sizes of the models and perhaps a short pilot.
     */
    double cost();

    /** Returns the operations of a pilot with which {@link #estimate} will measure its cost, or infinity if it has none left to make. */
    default double pilotCost() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the distance. After a {@link Job.Overrun} it may be called again. */
    Answer estimate();

    /** Returns the predicted operations of a proof by this method, after an empirical result; NaN if it can give none. */
    default double proofCost() {
        return Double.NaN;
    }
}
