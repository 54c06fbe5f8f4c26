package org.tvdist.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.DistanceMatrix;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.Model;

/** All pairwise distances of mixtures that lie ever further from one, as {@code tvd matrix} finds them. */
public class MatrixBenchmark extends Defaults {
    @Param("20")
    public int models;

    /** The components of two models. */
    @Param("16")
    public int k;

    @Param("1")
    public int threads;

    private final List<@Nullable Model> mixtures = new ArrayList<>();
    private long count;

    @Setup
    public void setUp() {
        for (int step = 1; step <= models; step++) {
            mixtures.add(Family.GENERIC
                    .generate(new Shape(100, k, 2, 0.4 * step / models, 1))
                    .q());
        }
    }

    @Benchmark
    public DistanceMatrix matrix() {
        return new DistanceMatrix(
                mixtures, Options.defaults().withThreads(threads).withSeed(count++));
    }

    /** Returns a sum over the same pairs, found on one thread with each pair prepared anew. */
    @Benchmark
    public double pairByPair() {
        Options defaults = Options.defaults();
        Options options = defaults.withThreads(1).withEta(defaults.eta() / (models * (models - 1) / 2.0));
        double sum = 0;
        for (int second = 0; second < models; second++) {
            for (Model first : mixtures.subList(0, second)) {
                sum += TotalVariation.between(
                                Objects.requireNonNull(first),
                                Objects.requireNonNull(mixtures.get(second)),
                                options.withSeed(count++))
                        .estimate();
            }
        }
        return sum;
    }
}
