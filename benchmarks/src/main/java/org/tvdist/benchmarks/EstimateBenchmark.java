package org.tvdist.benchmarks;

import org.openjdk.jmh.annotations.Param;
import org.tvdist.experiments.results.JmhResults;

/** An estimate by each backend, with every key of a sweep as a parameter. */
public class EstimateBenchmark extends GeneratedPairBenchmark {
    @Param("overlapping")
    public String family;

    @Param("100")
    public String n;

    @Param("16")
    public String k;

    @Param("2")
    public String q;

    /** By default, the family's own target distance. */
    @Param(JmhResults.USUAL)
    public String distance;

    @Param({"lewis", "lewis-plain", "lewis-iid", "lewis-ejml", "lewis-ojalgo", "lewis-commons-math"})
    public String sparsifier;

    @Param("adaptive")
    public String schedule;

    @Param("1")
    public String constant;

    @Param("drawn")
    public String pairs;

    /** Loose enough that the library backends keep a run with no arguments short. */
    @Param("0.1")
    public String epsilon;

    @Param("0.05")
    public String eta;

    /** By default, the schedule chooses the rows. */
    @Param(JmhResults.USUAL)
    public String rows;

    @Param("1")
    public String threads;
}
