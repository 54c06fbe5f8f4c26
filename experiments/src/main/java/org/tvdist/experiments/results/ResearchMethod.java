package org.tvdist.experiments.results;

/** The methods that only sweeps offer, beside those of {@link org.tvdist.Method}. */
public enum ResearchMethod implements Keyword {
    /** Algorithm 1 on raw features, in doubles. */
    PLAIN_DOUBLES;

    @Override
    public Column column() {
        return Column.METHOD;
    }
}
