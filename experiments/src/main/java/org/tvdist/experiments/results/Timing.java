package org.tvdist.experiments.results;

/** How a trial's time is measured. */
public enum Timing implements Keyword {
    /** Roughly, beside other trials and with no warm-up. */
    NONE,
    /** Alone, in a JVM that is warmed up. */
    WARM,
    /** In forks of the benchmark jar. */
    JMH;

    @Override
    public Column column() {
        return Column.TIMING;
    }
}
