package org.tvdist.benchmarks;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.tvdist.RefusalException;
import org.tvdist.matrix.Block;
import org.tvdist.numeric.Kernels;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;

/** One step's product, rows × k by k × qk, on our kernels and in EJML; the whole step; and as many FMAs at peak. */
public class KernelBenchmark extends Defaults {
    @Param("256")
    public int rows;

    @Param({"16", "64"})
    public int k;

    @Param("4")
    public int q;

    private final Kernels scalar = Kernels.scalar();
    private final Block candidates = new Block();
    private final Block next = new Block();
    private final Selection kept = new Selection();
    private final SplittableRandom random = new SplittableRandom(1);
    private final Sparsifier sparsifier = Sparsifiers.named("lewis-plain").forThread();
    private final double[] sink = new double[5 * Kernels.PANEL];
    private DMatrixRMaj left;
    private DMatrixRMaj right;
    private DMatrixRMaj product;
    private Block coreset;
    private int rounds;

    @Setup
    public void setUp() {
        if (rows % Kernels.PANEL != 0) {
            throw new RefusalException("rows must be a multiple of " + Kernels.PANEL);
        }
        left = DMatrixRMaj.wrap(rows, k, random.doubles((long) rows * k, -1, 1).toArray());
        right = DMatrixRMaj.wrap(
                k, q * k, random.doubles((long) k * q * k, -1, 1).toArray());
        product = new DMatrixRMaj(rows, q * k);
        coreset = Block.ofColumns(left.data, rows);
        rounds = (int) (2.0 * rows * k * k * q / Kernels.best().burn(1024, sink) * 1024);
    }

    private double[] multiply(Kernels kernels) {
        for (int row = 0; row < rows; row += Kernels.PANEL) {
            kernels.multiply(left.data, row * k, k, right.data, 0, q * k, product.data, row * q * k);
        }
        return product.data;
    }

    @Benchmark
    public double[] vector() {
        return multiply(Kernels.best());
    }

    @Benchmark
    public double[] scalar() {
        return multiply(scalar);
    }

    @Benchmark
    public DMatrixRMaj ejml() {
        return CommonOps_DDRM.mult(left, right, product);
    }

    /**
     * Returns the next coreset, after the product, the scores, pivotal sampling, and gathering the rows that are kept.
     */
    @Benchmark
    public Block step() {
        candidates.setProduct(coreset, right.data, q, k);
        kept.clear();
        sparsifier.sparsify(candidates, rows, random, kept);
        next.setSelection(candidates, kept);
        return next;
    }

    /** Returns the result of as many multiply-adds as the product has, done in registers alone. */
    @Benchmark
    public double[] peak() {
        Kernels.best().burn(rounds, sink);
        return sink;
    }
}
