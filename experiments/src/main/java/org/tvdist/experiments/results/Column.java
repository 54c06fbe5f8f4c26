package org.tvdist.experiments.results;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** The columns of {@code results.csv}, in order. {@code docs/studies.md} explains each. */
public enum Column {
    FORMAT_VERSION,
    SPEC,
    TRIAL,
    STUDY,
    PLOTS,
    X,
    MEASURE,
    FAMILY,
    N,
    K,
    Q,
    DISTANCE,
    INSTANCE_SEED,
    EPSILON,
    ETA,
    METHOD,
    SPARSIFIER,
    SCHEDULE,
    CONSTANT,
    PAIRS,
    ROW_BUDGET,
    THREADS,
    TIME_LIMIT,
    TIMING,
    REPETITION,
    SEED,
    STATUS,
    ESTIMATE,
    LOWER,
    UPPER,
    GUARANTEE,
    REFERENCE,
    REFERENCE_SE,
    RELATIVE_ERROR,
    METHOD_USED,
    ROWS,
    RUNS,
    SECONDS,
    SECONDS_ERROR,
    ALLOCATED_BYTES,
    WALKS,
    OPERATIONS,
    LABEL,
    MESSAGE,
    COMMIT,
    JVM,
    CPU,
    // These travel with a trial, and are not stored.
    GIVE_UP,
    INSTANCES,
    NO_REFERENCE,
    FIRST_FILE,
    SECOND_FILE,
    LENGTH,
    FORKS;

    public static final List<Column> STORED = List.copyOf(EnumSet.range(FORMAT_VERSION, CPU));

    /** The settings that fix a pair of models. */
    public static final List<Column> PAIR = List.of(FAMILY, N, K, Q, DISTANCE, INSTANCE_SEED);

    /** The settings for which a spec may give a list, in the order in which the grid nests them. */
    public static final List<Column> GRID = List.of(
            FAMILY,
            N,
            K,
            Q,
            DISTANCE,
            INSTANCE_SEED,
            MEASURE,
            METHOD,
            SPARSIFIER,
            SCHEDULE,
            CONSTANT,
            PAIRS,
            EPSILON,
            ETA,
            ROW_BUDGET,
            THREADS);

    /** Returns the name in the header. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the key in a spec. */
    public String key() {
        return this == ROW_BUDGET ? "rows" : label();
    }
}
