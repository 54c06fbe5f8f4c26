package org.tvdist.reduction;

import java.util.random.RandomGenerator;
import org.tvdist.job.Memory;
import org.tvdist.numeric.Block;
import org.tvdist.spi.Draws;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;

/** Forms the candidates where two coresets meet: all pairs of rows, or a weighted draw of them. */
final class Pairing {
    private final Draws draws = new Draws();
    private final Selection drawn = new Selection();
    private final Block lefts = new Block();
    private final Block rights = new Block();
    private double[] matrices = new double[0];
    private double[] scores = new double[0];

    /** Writes a score for each row of a coreset. */
    @FunctionalInterface
    interface Scorer {
        void score(Rows rows, double[] out);
    }

    /** A drawn pair costs a whole tensor, and a right row one matrix for all its pairs. Up to this many, those win. */
    static int fewRows(int rightRank) {
        return Math.max(4, 2 * rightRank);
    }

    static boolean allAreCheaper(Block left, Block right, double draws) {
        return right.count() <= fewRows(right.columns()) || (double) left.count() * right.count() <= draws;
    }

    void all(Block left, Block right, double[] core, int rank, Block out) {
        long size = (long) right.count() * rank * left.columns();
        if (matrices.length < size) {
            Memory.require(8.0 * size, "a step pairs " + right.count() + " rows with all others", "keep fewer rows");
            matrices = new double[(int) size];
        }
        right.multiplyInto(core, rank * left.columns(), matrices);
        out.setProduct(left, matrices, right.count(), rank);
    }

    void drawByNorms(Block left, Block right, double[] core, int rank, int count, RandomGenerator random, Block out) {
        pick(left, Rows::norms, count, true, random, true);
        pick(right, Rows::norms, count, true, random, false);
        join(core, rank, out);
    }

    /** Draws one side of every pair. The right side is shuffled, which makes it independent of the left. */
    void pick(Block side, Scorer scorer, int count, boolean stratified, RandomGenerator random, boolean isLeft) {
        if (scores.length < side.count()) {
            scores = new double[side.count()];
        }
        scorer.score(side, scores);
        int made = draws.draw(scores, side.count(), count, stratified, random);
        if (!isLeft) {
            draws.shuffle(made, random);
        }
        drawn.clear();
        double scale = isLeft ? draws.total() / count : draws.total();
        for (int d = 0; d < made; d++) {
            drawn.keep(draws.index(d), scale / scores[draws.index(d)]);
        }
        (isLeft ? lefts : rights).setSelection(side, drawn);
    }

    void join(double[] core, int rank, Block out) {
        if (rights.count() == 0) {
            drawn.clear();
            lefts.setSelection(lefts, drawn);
        }
        out.setPairProducts(lefts, rights, core, rank);
    }
}
