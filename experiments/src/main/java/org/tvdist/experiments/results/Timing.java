package org.tvdist.experiments.results;

/** How a trial's time is measured. */
public enum Timing implements Keyword {
    /** Roughly, beside other trials and with no warm-up. */
    NONE,
    /** Alone and after a warm-up, by the sweep's own clock. */
    WARM,
    /** The same, by JMH in a fork of the benchmark jar. */
    JMH;

    @Override
    public Column column() {
        return Column.TIMING;
    }
}
