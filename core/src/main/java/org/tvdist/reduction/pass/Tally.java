package org.tvdist.reduction.pass;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tvdist.matrix.Block;
import org.tvdist.reduction.basis.Basis;

/** What a pass notes on its way up the tree. */
public final class Tally {
    /**
     * One draw, of rows or of pairs.
     *
     * @param budget how many it could keep
     * @param directions the rank of the rows, or for pairs the product of both ranks
     */
    public record Draw(TailBound tail, double budget, double directions) {}

    /**
     * A draw of pairs, with the variance that its own rows certify.
     *
     * @param seenVariance a bound on the variance for each query whose sum the draw does not overestimate; may be infinite
     */
    public record PairDraw(Draw draw, double seenVariance) {}

    /** The sizes of the two coresets that met at a join. */
    public record JoinSizes(int leftRows, int rightRows, int rightRank) {}

    private final int[] ranks;
    private final List<Draw> rowDraws = new ArrayList<>();
    private final List<PairDraw> pairDraws = new ArrayList<>();
    private final List<JoinSizes> joins = new ArrayList<>();
    private int mostRows = 1;
    private double error;
    private double ulps;
    private boolean spans = true;

    /** It notes the ranks of so many nodes. */
    Tally(int nodes) {
        ranks = new int[nodes];
    }

    void addCoreset(int node, Block rows, boolean isThinned) {
        if (node < ranks.length) {
            ranks[node] = rows.columns();
        }
        mostRows = Math.max(mostRows, isThinned ? rows.count() : 1);
    }

    void addError(double ofFeatures) {
        error += ofFeatures;
    }

    /** Notes a node whose rows are sums of so many products with its core. */
    void addBasis(Basis<?> basis, int terms) {
        error += basis.error();
        spans &= basis.spans();
        addRounding(terms, basis.rows().columns(), basis.condition());
    }

    /** A core's entries are sums over the rank, which cancel by its condition number. A query may see √rank of a row's norm. */
    void addRounding(int terms, int rank, double condition) {
        ulps += (terms + 4 + rank * condition) * Math.sqrt(rank);
    }

    /** Returns the rank at each node of the tree. */
    public int[] ranks() {
        return ranks;
    }

    public List<Draw> rowDraws() {
        return rowDraws;
    }

    public List<PairDraw> pairDraws() {
        return pairDraws;
    }

    public List<JoinSizes> joins() {
        return joins;
    }

    /** Returns V, the sum of the variances that were certified before the draws. */
    public double variance() {
        return Stream.concat(rowDraws.stream(), pairDraws.stream().map(PairDraw::draw))
                .mapToDouble(draw -> draw.tail().variance())
                .sum();
    }

    /** Returns whether anything was left to chance. */
    public boolean sampled() {
        return !rowDraws.isEmpty() || !pairDraws.isEmpty();
    }

    /** Returns the rows of the largest coreset. */
    public int rows() {
        return mostRows;
    }

    /** Returns whether the candidates of every node had all its directions. */
    public boolean spans() {
        return spans;
    }

    /** Returns how far rounding in working precision, and dropped directions, may move either model. */
    double error() {
        return error;
    }

    /** Returns the share by which rounding in doubles may move a sum. More digits in working precision do not lower it. */
    double relativeRounding() {
        return ulps * Math.ulp(1.0);
    }
}
