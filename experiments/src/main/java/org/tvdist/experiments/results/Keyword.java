package org.tvdist.experiments.results;

/** A constant of one of the enums that a column of the results is limited to. */
public sealed interface Keyword permits Status, Measure, Timing, JoinPairs, ResearchMethod {
    /** Returns the column that holds this word. */
    Column column();
}
