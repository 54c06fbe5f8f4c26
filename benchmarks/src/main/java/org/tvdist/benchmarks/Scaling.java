package org.tvdist.benchmarks;

import org.openjdk.jmh.annotations.Param;

/** The paper's plots. Each class varies one size, and {@code tvd report} draws error, time and operations against all four. */
public abstract class Scaling extends GeneratedPairBenchmark {
    @Param("lewis")
    public String sparsifier;

    @Param({"proven", "adaptive"})
    public String schedule;

    /** Against the variables. */
    public static class InN extends Scaling {
        @Param({"32", "128", "512", "2048"})
        public String n;

        @Param("4")
        public String k;

        @Param("0.05")
        public String epsilon;
    }

    /** Against the components, in the family whose rank is k. */
    public static class InK extends Scaling {
        @Param("generic")
        public String family;

        @Param("22")
        public String n;

        @Param({"4", "12", "32", "64"})
        public String k;

        @Param("0.05")
        public String epsilon;
    }

    /** Against the symbols. */
    public static class InQ extends Scaling {
        @Param("generic")
        public String family;

        @Param("12")
        public String n;

        @Param("4")
        public String k;

        @Param({"4", "16", "64", "256"})
        public String q;

        @Param("0.05")
        public String epsilon;
    }

    /** Against ε. */
    public static class InAccuracy extends Scaling {
        @Param("28")
        public String n;

        @Param("4")
        public String k;

        @Param({"0.1", "0.02", "0.005", "0.001"})
        public String epsilon;
    }
}
