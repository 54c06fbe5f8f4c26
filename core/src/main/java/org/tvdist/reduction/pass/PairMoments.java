package org.tvdist.reduction.pass;

import java.util.Arrays;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;

/**
 * The second moments of one drawn pair, for every query at once (docs/theory.md). They are often far below the worst case,
 * since a node's queries are few among all bilinear forms.
 *
 * @param ofLeft Σ aaᵀ / chance over the left rows
 */
record PairMoments(double[] ofLeft, double[] ofRight, int leftRank, int rightRank) {
    static PairMoments of(Block left, double[] leftScores, Block right, double[] rightScores) {
        return new PairMoments(moments(left, leftScores), moments(right, rightScores), left.columns(), right.columns());
    }

    private static double[] moments(Block rows, double[] scores) {
        double total = Arrays.stream(scores).sum();
        return new Whitener()
                .flatGram(
                        rows, Arrays.stream(scores).map(score -> score / total).toArray());
    }

    /** Returns a bound on Σ (row·y)² / chance over all pairs, for every y of norm 1 in a core's basis. */
    double largest(double[] core) {
        int entries = leftRank * rightRank;
        int rank = core.length / entries;
        double[] weighted =
                Matrices.eachTimes(ofRight, 1, rightRank, Matrices.eachTimes(core, rank, rightRank, ofLeft));
        double[] moments = new double[rank * rank];
        Block.ofRows(core, entries).multiplyInto(weighted, rank, moments);
        return Matrices.largestEigenvalue(moments, rank);
    }
}
