package org.tvdist.experiments.results;

/** The name and version of the results file. */
public final class ResultsFormat {
    public static final String NAME = "results.csv";
    public static final int VERSION = 1;

    private ResultsFormat() {}
}
