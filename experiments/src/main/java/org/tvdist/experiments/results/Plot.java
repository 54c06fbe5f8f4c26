package org.tvdist.experiments.results;

/** The kinds of figure that a study may ask for. */
public enum Plot {
    /** Time along the axis. */
    TIME,
    /** Error along the axis. */
    ERROR,
    /** Error against time. */
    ERROR_TIME,
    /** The share of trials that miss. */
    FAILURES,
    /** The rows needed, beside the paper's. */
    ROWS,
    /** The bytes allocated. */
    ALLOCATION,
    /** The fastest method, over the axis and k. */
    MAP,
    /** Variance times time, with a table. */
    EFFICIENCY,
    /** Each sparsifier's error over the first one's, at equal rows and at equal time. */
    EQUAL_COST,
    /** Counted operations along the axis. */
    OPERATIONS,
    /** The constant in the paper's m that each trial would have needed. */
    CONSTANT,
    /** The ratio of times between two cells with the same settings. */
    NOISE,
    /** A share in the report's one performance profile. */
    PROFILE,
    /** No figure but the report's miss rates, which every study joins. */
    MISS_RATES,
    /** No figure of its own, but the theorems' bounds in the study's others, and a verdict on each. */
    BOUNDS
}
