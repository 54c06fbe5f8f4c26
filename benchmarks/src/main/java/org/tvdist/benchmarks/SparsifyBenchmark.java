package org.tvdist.benchmarks;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.RefusalException;
import org.tvdist.experiments.algorithm1.RandomRows;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;

/** One sparsification to half the rows, and the Lewis weights alone, in each backend. */
public class SparsifyBenchmark extends Defaults {
    @Param({"lewis", "lewis-iid", "lewis-ejml", "lewis-ojalgo", "lewis-commons-math"})
    public String sparsifier;

    @Param("4096")
    public int rows;

    @Param({"16", "64"})
    public int k;

    @Param("1")
    public long seed;

    private final Selection kept = new Selection();
    private final SplittableRandom random = new SplittableRandom(1);
    private Sparsifier backend;
    private Rows matrix;
    private double[] out;

    @Setup
    public void setUp() {
        backend = Sparsifiers.named(sparsifier).forThread();
        matrix = RandomRows.of(rows, k, seed);
        out = new double[rows];
    }

    @Benchmark
    public Selection sparsify() {
        kept.clear();
        backend.sparsify(matrix, rows / 2, random, kept);
        return kept;
    }

    @Benchmark
    public double weights() {
        if (backend instanceof CertifiedSparsifier certified) {
            return certified.certify(matrix, out);
        }
        throw new RefusalException("the sparsifier '" + sparsifier + "' computes no Lewis weights");
    }
}
