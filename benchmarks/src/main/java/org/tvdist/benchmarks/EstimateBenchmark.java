package org.tvdist.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.SpecKeys;
import org.tvdist.experiments.sweep.Trials;

/** A whole estimate on a generated pair. The parameters are a sweep's keys, and 0 leaves one at its default. */
public class EstimateBenchmark extends Defaults {
    @Param("overlapping")
    public String family;

    @Param("100")
    public String n;

    @Param("16")
    public String k;

    @Param("2")
    public String q;

    @Param("0")
    public String distance;

    /** The instance's seed. Each estimate has a new one of its own, so that the time is a mean over seeds. */
    @Param("0")
    public String seed;

    @Param("reduction")
    public String method;

    @Param({"lewis", "lewis-plain", "lewis-iid", "lewis-ejml", "lewis-ojalgo", "lewis-commons-math"})
    public String sparsifier;

    @Param("0")
    public String schedule;

    @Param("0")
    public String constant;

    @Param("0")
    public String pairs;

    /** Loose enough that the library backends keep a run with no arguments short. */
    @Param("0.1")
    public String epsilon;

    @Param("0")
    public String eta;

    @Param("0")
    public String rows;

    @Param("1")
    public String threads;

    private Instance instance;
    private Options options;
    private long count;

    @Setup
    public void setUp() {
        List<String> values = List.of(
                family,
                n,
                k,
                q,
                distance,
                seed,
                "0",
                method,
                sparsifier,
                schedule,
                constant,
                pairs,
                epsilon,
                eta,
                rows,
                threads);
        Row cell = Row.EMPTY;
        for (int i = 0; i < values.size(); i++) {
            Column column = Column.GRID.get(i);
            cell = cell.with(column, values.get(i).equals("0") ? SpecKeys.byDefault(column) : values.get(i));
        }
        cell = SpecKeys.normalise(cell);
        instance = Trials.generate(cell);
        options = Trials.options(cell);
    }

    @Benchmark
    public Estimate estimate() {
        return TotalVariation.between(instance.p(), instance.q(), options.withSeed(count++));
    }
}
