package org.tvdist.experiments.algorithm1;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tvdist.contract.Guard;
import org.tvdist.job.Job;
import org.tvdist.matrix.Block;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Stop;

/** Measures sparsifiers alone, on one matrix: how far they distort its worst query, and how long they take. Thread-safe. */
public final class MatrixBench {
    /** The time is the median of this many calls. The first sizes the workspace, as the steps before do in a run. */
    private static final int CALLS = 3;

    private final double[][] values;
    private final Block rows;

    /** One draw's worst distortion, and the seconds of one call. */
    public record Result(double distortion, double seconds) {}

    public MatrixBench(TestMatrix matrix, int count, int columns, long seed) {
        rows = matrix.generate(count, columns, seed);
        values = values(rows);
    }

    static double[][] values(Block block) {
        double[][] copy = new double[block.count()][block.columns()];
        for (int row = 0; row < copy.length; row++) {
            block.copyRow(row, copy[row], 0);
        }
        return copy;
    }

    /** Returns the kept rows, times their weights. */
    static double[][] coreset(double[][] all, Selection kept) {
        double[][] coreset = new double[kept.size()][all[0].length];
        for (int i = 0; i < coreset.length; i++) {
            Doubles.addMultiple(coreset[i], all[kept.index(i)], kept.weight(i));
        }
        return coreset;
    }

    public Result measure(Sparsifier sparsifier, int budget, Job job) {
        // A block's scratch serves one thread.
        Block own = new Block();
        own.setCopy(rows);
        Sparsifier guarded = Guard.of(sparsifier).forThread();
        Selection kept = new Selection();
        SplittableRandom random = new SplittableRandom(job.seed());
        double[] seconds = new double[CALLS];
        for (int call = 0; call < CALLS; call++) {
            Stop.check();
            kept.clear();
            long start = System.nanoTime();
            guarded.sparsify(own, budget, random, kept);
            seconds[call] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return new Result(Distortion.worst(values, coreset(values, kept), random), seconds[CALLS / 2]);
    }
}
