package org.tvdist.reduction.coreset;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.job.Memory;
import org.tvdist.matrix.Block;
import org.tvdist.spi.Draws;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;

/**
 * Forms the candidates where two coresets meet: all pairs of rows, or a weighted draw of them.
 *
 * <p>All pairs are the candidates of a product region in the paper's section 4.2. Drawn pairs are from docs/theory.md.
 */
public final class Pairing {

    private final Side lefts = new Side();
    private final Side rights = new Side();
    private double[] matrices = new double[0];

    /** Writes a score for each row of a coreset. */
    @FunctionalInterface
    public interface Scorer {
        void score(Rows rows, double[] out);
    }

    /**
     * How to draw.
     *
     * @param stratified whether to space the draws evenly, instead of independently
     */
    public record Design(Scorer scorer, int pairs, boolean stratified) {}

    /** One side of every pair. */
    private static final class Side {
        final Block rows = new Block();
        final Selection drawn = new Selection();
        final Draws draws = new Draws();
        double[] scores = new double[0];

        /** Returns false if there is nothing to draw. */
        boolean prepare(Block source, Scorer scorer) {
            if (scores.length < source.count()) {
                scores = new double[source.count()];
            }
            scorer.score(source, scores);
            return Arrays.stream(scores, 0, source.count()).sum() > 0;
        }
    }

    /**
     * Returns the number of right rows up to which all pairs are cheaper: a drawn pair costs a whole tensor, and a
     * right row one matrix for all its pairs.
     */
    public static int fewRows(int rightRank) {
        return Math.max(4, 2 * rightRank);
    }

    public static boolean allAreCheaper(Block left, Block right, double draws) {
        return allAreCheaper(left.count(), right.count(), right.columns(), draws);
    }

    public static boolean allAreCheaper(double leftRows, double rightRows, int rightRank, double draws) {
        return rightRows <= fewRows(rightRank) || leftRows * rightRows <= draws;
    }

    /** Returns the matrix that a core becomes with each right row, side by side. */
    public static double[] matrices(Block right, double[] core) {
        int size = core.length / right.columns();
        double[] matrices = new double[right.count() * size];
        if (isIdentity(right)) {
            Counter.addCall(0, 0, core.length);
            for (int symbol = 0, symbols = right.count(); symbol < symbols; symbol++) {
                for (int i = 0; i < size; i++) {
                    matrices[symbol * size + i] = core[i * symbols + symbol];
                }
            }
        } else {
            right.multiplyInto(core, size, matrices);
        }
        return matrices;
    }

    /** Returns whether the rows are the symbols' indicators, as at a leaf with few symbols. */
    private static boolean isIdentity(Block rows) {
        boolean isIdentity = rows.count() == rows.columns();
        for (int row = 0; isIdentity && row < rows.count(); row++) {
            for (int column = 0; column < rows.columns(); column++) {
                isIdentity &= rows.get(row, column) == (row == column ? 1 : 0);
            }
        }
        return isIdentity;
    }

    public void all(Block left, Block right, double[] core, int rank, Block out) {
        long size = (long) right.count() * rank * left.columns();
        if (matrices.length < size) {
            Memory.require(8.0 * size, "a step pairs " + right.count() + " rows with all others", "keep fewer rows");
            matrices = new double[(int) size];
        }
        right.multiplyInto(core, rank * left.columns(), matrices);
        out.setProduct(left, matrices, right.count(), rank);
    }

    /** Returns the signs of drawn pairs, or null if all were formed, after pairing two of the engine's own coresets. */
    public double @Nullable [] form(
            Coreset left, Coreset right, double[] core, double count, RandomGenerator random, Block out) {
        int rank = core.length / (left.rank() * right.rank());
        if (allAreCheaper(left.rows(), right.rows(), count)) {
            all(left.rows(), right.rows(), core, rank, out);
            return null;
        }
        lefts.prepare(left.rows(), scoresOf(left));
        rights.prepare(right.rows(), scoresOf(right));
        join(left.rows(), right.rows(), core, (int) count, true, random, out);
        double[] signs = new double[lefts.drawn.size()];
        Arrays.setAll(
                signs,
                d -> left.totals().signs()[lefts.drawn.index(d)]
                        * right.totals().signs()[rights.drawn.index(d)]);
        return signs;
    }

    private static Scorer scoresOf(Coreset coreset) {
        return (rows, out) -> System.arraycopy(coreset.scores(), 0, out, 0, rows.count());
    }

    public void draw(Block left, Block right, double[] core, Design design, RandomGenerator random, Block out) {

        boolean any = lefts.prepare(left, design.scorer) && rights.prepare(right, design.scorer);
        join(left, right, core, any ? design.pairs : 0, design.stratified, random, out);
    }

    /** Returns the left row of each pair that was drawn last, with the pair's weight. */
    public Selection drawnLefts() {
        return lefts.drawn;
    }

    public Selection drawnRights() {
        return rights.drawn;
    }

    /** A pair's weight is one over the times that it is expected among the draws. */
    private void join(
            Block left, Block right, double[] core, int pairs, boolean stratified, RandomGenerator random, Block out) {
        int count = Math.min(
                lefts.draws.draw(lefts.scores, left.count(), pairs, stratified, random),
                rights.draws.draw(rights.scores, right.count(), pairs, stratified, random));
        // Draws come sorted, so the right side is shuffled, which makes it independent of the left.
        rights.draws.shuffle(count, random);
        lefts.drawn.clear();
        rights.drawn.clear();
        for (int d = 0; d < count; d++) {
            int i = lefts.draws.index(d);
            int j = rights.draws.index(d);
            lefts.drawn.keep(
                    i, lefts.draws.total() / lefts.scores[i] * (rights.draws.total() / rights.scores[j]) / count);
            rights.drawn.keep(j, 1);
        }
        lefts.rows.setSelection(left, lefts.drawn);
        rights.rows.setSelection(right, rights.drawn);
        out.setPairProducts(lefts.rows, rights.rows, core, core.length / (left.columns() * right.columns()));
    }
}
