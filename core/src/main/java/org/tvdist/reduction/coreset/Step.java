package org.tvdist.reduction.coreset;

import org.tvdist.matrix.Block;

/** What a run does at one node of the tree. Rows are in the plan's basis φ, never in the raw features. */
public sealed interface Step {
    /** Returns the number of columns of the node's rows. */
    int rank();

    /** Returns the memory of its numbers. */
    double bytes();

    /** A leaf that starts a subtree: one row for each symbol. */
    record Start(Block rows) implements Step {
        @Override
        public int rank() {
            return rows.columns();
        }

        @Override
        public double bytes() {
            return 8.0 * rows.count() * rank();
        }
    }

    /**
     * Extends the last coreset by one variable.
     *
     * @param matrices an inner × rank matrix for each symbol, side by side
     */
    record Extend(double[] matrices, int symbols, int inner, int rank, RatioScore ratioScore) implements Step {
        @Override
        public double bytes() {
            return 8.0 * matrices.length;
        }
    }

    /**
     * Joins the last two coresets.
     *
     * @param core entry (out · leftRank + left) · rightRank + right
     */
    record Join(double[] core, int leftRank, int rightRank, int rank, RatioScore ratioScore) implements Step {
        @Override
        public double bytes() {
            return 8.0 * core.length;
        }
    }
}
