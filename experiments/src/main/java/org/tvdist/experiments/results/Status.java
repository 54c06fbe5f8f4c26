package org.tvdist.experiments.results;

/** How a trial ended. */
public enum Status implements Keyword {
    /** It gave a result. */
    OK,
    /** It reached its time limit, which counts as a result too. */
    TIMEOUT,
    /** The method does not fit the pair, or the heap. */
    REFUSED,
    /** It ended in an error. */
    FAILED;

    @Override
    public Column column() {
        return Column.STATUS;
    }
}
