package org.tvdist.experiments.algorithm1;

import java.util.SplittableRandom;
import org.tvdist.contract.Guard;
import org.tvdist.matrix.Block;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** Measures sparsifiers alone, on one matrix, by how far they distort its worst query. Thread-safe. */
public final class MatrixBench {
    private final double[][] values;
    private final Block rows;

    /** One sparsifier's draw from the matrix, which is the same each time that it is made. It serves one thread at a time. */
    public final class Draw {
        private final Block own = new Block();
        private final Selection kept = new Selection();
        private final Sparsifier sparsifier;
        private final int budget;
        private final long seed;

        private Draw(Sparsifier sparsifier, int budget, long seed) {
            this.sparsifier = Guard.of(sparsifier).forThread();
            this.budget = budget;
            this.seed = seed;
            own.setCopy(rows);
        }

        public void make() {
            kept.clear();
            sparsifier.sparsify(own, budget, new SplittableRandom(seed), kept);
        }

        /** Returns the worst relative error of any query. */
        public double distortion() {
            return Distortion.worst(values, coreset(values, kept), new SplittableRandom(seed).split());
        }
    }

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

    public Draw drawBy(Sparsifier sparsifier, int budget, long seed) {
        return new Draw(sparsifier, budget, seed);
    }
}
