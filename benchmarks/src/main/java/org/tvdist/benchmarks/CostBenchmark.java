package org.tvdist.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.Estimate;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.cost.CostCase;
import org.tvdist.experiments.instance.Instance;

/** One of the jobs on which the cost model is fitted. Every call has the same seed, and so the same work. */
public class CostBenchmark extends Defaults {
    /** Its place in {@link CostCase#all}, from 1. */
    @Param("1")
    public int job;

    private CostCase chosen;
    private Instance pair;

    @Setup
    public void setUp() {
        chosen = CostCase.all().get(job - 1);
        pair = chosen.generate();
    }

    @Benchmark
    public Estimate estimate() {
        return TotalVariation.between(pair.p(), pair.q(), chosen.options());
    }
}
