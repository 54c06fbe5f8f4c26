package org.tvdist.benchmarks;

import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.ReducedDomain;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.results.JmhResults;
import org.tvdist.experiments.sweep.Trials;

/** A reduced domain with its outcomes and logs, beside one run of as many rows that is not traced. */
public class DomainBenchmark extends Defaults {
    @Param("overlapping")
    public String family;

    @Param("100")
    public String n;

    @Param("2000")
    public int rows;

    private Instance instance;
    private Options options;

    public static Instance generate(String family, String n) {
        return Trials.generate(JmhResults.settings(Map.of("family", family, "n", n, "k", "16")));
    }

    @Setup
    public void setUp() {
        instance = generate(family, n);
        options = Options.defaults().withRows(rows).withThreads(1).withSeed(1);
    }

    @Benchmark
    public ReducedDomain reduce() {
        return TotalVariation.reduce(instance.p(), instance.q(), options);
    }

    @Benchmark
    public Estimate untraced() {
        return TotalVariation.between(instance.p(), instance.q(), options.withSparsifier("lewis-plain"));
    }
}
