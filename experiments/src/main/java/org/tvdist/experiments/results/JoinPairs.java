package org.tvdist.experiments.results;

/** Which pairs of its children's rows a join forms. */
public enum JoinPairs implements Keyword {
    /** A sample of them. */
    DRAWN,
    /** All of them, as in the paper. */
    ALL;

    @Override
    public Column column() {
        return Column.PAIRS;
    }
}
