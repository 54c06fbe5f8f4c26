package org.tvdist.reduction.pass;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.reduction.basis.Candidates;
import org.tvdist.spi.Draws;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;

/**
 * The candidates where two coresets meet: all pairs of their rows, or a weighted draw of pairs. Its workspace serves one
 * thread.
 *
 * <p>All pairs are the candidates of a product region in the paper's section 4.2. Drawn pairs are from docs/theory.md.
 */
final class Pairing implements Candidates {
    private final Side lefts = new Side();
    private final Side rights = new Side();
    private final Block candidates = new Block();
    private boolean drawn;

    /** One side of every pair. */
    private static final class Side {
        final Block gathered = new Block();
        final Selection drawn = new Selection();
        final Draws draws = new Draws();
        Block rows = gathered;
    }

    /** Returns the matrix that a core becomes with each right row, side by side. */
    static double[] matrices(Block right, double[] core) {
        int size = core.length / right.columns();
        double[] matrices = new double[right.count() * size];
        right.multiplyInto(core, size, matrices);
        return matrices;
    }

    void takeAll(Block left, Block right) {
        drawn = false;
        lefts.rows = left;
        rights.rows = right;
    }

    /**
     * Draws each side of every pair by its scores. A pair's weight is one over the times that it is expected.
     *
     * @param evenly whether to space the draws evenly, instead of independently
     */
    void draw(
            Block left,
            double[] ofLeft,
            Block right,
            double[] ofRight,
            int pairs,
            boolean evenly,
            RandomGenerator random) {
        drawn = true;
        int count = Math.min(
                lefts.draws.draw(ofLeft, left.count(), pairs, evenly, random),
                rights.draws.draw(ofRight, right.count(), pairs, evenly, random));
        // Draws come sorted, so the right side is shuffled, which makes it independent of the left.
        rights.draws.shuffle(count, random);
        lefts.drawn.clear();
        rights.drawn.clear();
        for (int d = 0; d < count; d++) {
            int i = lefts.draws.index(d);
            int j = rights.draws.index(d);
            lefts.drawn.keep(i, lefts.draws.total() / ofLeft[i] * (rights.draws.total() / ofRight[j]) / count);
            rights.drawn.keep(j, 1);
        }
        if (count == 0) {
            lefts.drawn.keep(0, 0);
            rights.drawn.keep(0, 0);
        }
        lefts.gathered.setSelection(left, lefts.drawn);
        rights.gathered.setSelection(right, rights.drawn);
        lefts.rows = lefts.gathered;
        rights.rows = rights.gathered;
    }

    @Override
    public Block form(double[] core) {
        int rank = core.length / lefts.rows.columns() / rights.rows.columns();
        if (drawn) {
            candidates.setPairProducts(lefts.rows, rights.rows, core, rank);
        } else {
            candidates.setProduct(lefts.rows, matrices(rights.rows, core), rights.rows.count(), rank);
        }
        return candidates;
    }

    /** Siblings share their parent's weight by their norms, which is right if they are parallel. Drawn pairs weigh the same. */
    @Override
    public void guessWeights(Block rows, double[] out) {
        if (drawn) {
            Arrays.fill(out, 0, rows.count(), 1);
            return;
        }
        double[] ofParents = new double[lefts.rows.count()];
        lefts.rows.norms(ofParents);
        rows.norms(out);
        Counter.addCall(0, 0, 2.0 * rows.count());
        for (int parent = 0, first = 0; parent < ofParents.length; parent++, first += rows.siblings()) {
            double sum = 0;
            for (int row = first; row < first + rows.siblings(); row++) {
                sum += out[row];
            }
            double scale = sum > 0 ? ofParents[parent] / sum : 0;
            for (int row = first; row < first + rows.siblings(); row++) {
                out[row] *= scale;
            }
        }
    }

    /** Returns the row of the left coreset that a candidate comes from. */
    int left(int candidate) {
        return drawn ? lefts.drawn.index(candidate) : candidate / candidates.siblings();
    }

    int right(int candidate) {
        return drawn ? rights.drawn.index(candidate) : candidate % candidates.siblings();
    }

    double weight(int candidate) {
        return drawn ? lefts.drawn.weight(candidate) : 1;
    }
}
