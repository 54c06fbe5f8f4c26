package org.tvdist.reduction.pass;

import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.PairProducts;
import org.tvdist.spi.Draws;

/**
 * The candidates where two coresets meet: all pairs of their rows, or a weighted draw of pairs. Its workspace serves one
 * thread.
 *
 * <p>All pairs are the candidates of a product region in the paper's section 4.2. Drawn pairs are from docs/theory.md.
 */
final class Pairing {
    private final Draws lefts = new Draws();
    private final Draws rights = new Draws();
    private final PairProducts pairs = new PairProducts();
    private final Block candidates = new Block();
    private Block left = new Block();
    private Block right = new Block();
    private boolean drawn;

    /** Returns the matrix that a core becomes with each right row, side by side. */
    static double[] matrices(Block right, double[] core) {
        int size = core.length / right.columns();
        double[] matrices = new double[right.count() * size];
        right.multiplyInto(core, size, matrices);
        return matrices;
    }

    /** Starts with every pair of a left and a right row. */
    void takeAll(Block leftCoreset, Block rightCoreset) {
        drawn = false;
        left = leftCoreset;
        right = rightCoreset;
    }

    /**
     * Replaces the pairs of {@link #takeAll} by a draw from them, each side by its scores. A pair's weight is one over the times that it is expected.
     *
     * @param evenly whether to space the draws evenly, instead of independently
     */
    void draw(double[] ofLeft, double[] ofRight, int wanted, boolean evenly, RandomGenerator random) {
        drawn = true;
        int count = Math.min(
                lefts.draw(ofLeft, left.count(), wanted, evenly, random),
                rights.draw(ofRight, right.count(), wanted, evenly, random));
        // Draws come sorted, so the left side is shuffled, which makes it independent of the right.
        lefts.shuffle(count, random);
        pairs.reset(wanted);
        for (int d = 0; d < count; d++) {
            int i = lefts.index(d);
            int j = rights.index(d);
            pairs.add(i, j, lefts.total() / ofLeft[i] * (rights.total() / ofRight[j]) / count);
        }
        if (count == 0) {
            pairs.add(0, 0, 0);
        }
    }

    /** Returns the candidates under a column-major core. They last until the next call. */
    Block form(double[] core) {
        if (drawn) {
            pairs.form(left, right, core, candidates);
        } else {
            candidates.setProduct(
                    left, matrices(right, core), right.count(), core.length / left.columns() / right.columns());
        }
        return candidates;
    }

    /** Returns the row of the left coreset that a candidate comes from. */
    int left(int candidate) {
        return drawn ? pairs.left(candidate) : candidate / candidates.siblings();
    }

    int right(int candidate) {
        return drawn ? pairs.right(candidate) : candidate % candidates.siblings();
    }

    double weight(int candidate) {
        return drawn ? pairs.weight(candidate) : 1;
    }
}
