package org.tvdist.reduction.walk;

import static org.tvdist.numeric.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;
import org.tvdist.numeric.AliasTables;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Estimates Σⱼ |z·bⱼ| over a right coreset for many queries z, within what a {@link WeightCap} allows (docs/theory.md). Each
 * panel of queries meets <i>partners</i> of its own: right rows, drawn by their norms. The workspace serves one thread.
 */
final class PartnerDraws {
    /** The kernel meets this many partners at a time. */
    private static final int TOGETHER = 4;

    /** The partners that are drawn before they are met. They stay in the first-level cache. */
    private static final int CHUNK = 32;

    private final Whitener whitener = new Whitener();

    /** The right rows, one after another, each divided by its chance. */
    private double[] rows = new double[0];

    private AliasTables chances = new AliasTables(1, 1);
    private int rank;
    private double rightNorms;

    /** A bound on the largest eigenvalue of Σ b bᵀ/‖b‖ over the right rows. */
    private double largestEigenvalue;

    /** Turns to another right coreset. */
    void prepare(Block right) {
        rank = right.columns();
        double[] norms = new double[right.count()];
        right.norms(norms);
        Whitener.raiseFaint(norms, norms.length);
        rightNorms = Categorical.total(norms, 0, 1, norms.length);
        largestEigenvalue = Matrices.largestEigenvalue(whitener.flatGram(right, norms), rank);
        if (rows.length < norms.length * rank) {
            rows = new double[norms.length * rank];
        }
        right.copyRows(rows);
        for (int j = 0; j < norms.length; j++) {
            double scale = rightNorms / norms[j];
            for (int at = j * rank; at < (j + 1) * rank; at++) {
                rows[at] *= scale;
            }
        }
        chances = AliasTables.of(List.of(norms));
    }

    /**
     * Returns the partners that all queries need together. It is NaN or infinite if none would do.
     *
     * @param queryNorms the sum of their norms, over the run's own estimate of the sum over all pairs
     */
    double needed(double queryNorms, double variance, WeightCap cap) {
        double inUnits = queryNorms * cap.joinCutoff();
        return rightNorms * inUnits / cap.largestTerm(variance, Math.min(1, largestEigenvalue * inUnits));
    }

    /** Writes an unbiased estimate for each query. Panels share the partners by their queries' norms, rounded up. */
    void estimate(Block queries, double[] norms, double needed, SplittableRandom random, double[] out) {
        int count = queries.count();
        double total = Categorical.total(norms, 0, 1, count);
        double[] partners = new double[CHUNK * rank];
        int[] chosen = new int[CHUNK];
        double[] sums = new double[PANEL];
        double made = 0;
        Arrays.fill(out, 0, count, 0);
        for (int first = 0; first < count; first += PANEL) {
            int lanes = Math.min(PANEL, count - first);
            double wanted = needed * (Categorical.total(norms, first, 1, lanes) / total);
            double share = TOGETHER * Math.max(1, Math.ceil(wanted / TOGETHER));
            for (double left = share; left > 0; left -= CHUNK) {
                int some = (int) Math.min(CHUNK, left);
                for (int d = 0; d < some; d++) {
                    chosen[d] = chances.draw(0, random) * rank;
                }
                for (int d = 0; d < some; d++) {
                    System.arraycopy(rows, chosen[d], partners, d * rank, rank);
                }
                queries.absoluteRowSums(first / PANEL, partners, some, sums);
                for (int lane = 0; lane < lanes; lane++) {
                    out[first + lane] += sums[lane] / share;
                }
            }
            made += share;
        }
        Counter.add(Operation.DRAW, made);
        Counter.addCall(made * PANEL * (rank + 3), made * rank, 4.0 * count);
    }
}
