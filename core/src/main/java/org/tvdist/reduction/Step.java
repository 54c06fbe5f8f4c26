package org.tvdist.reduction;

import org.tvdist.numeric.Block;

/** What a run does at one node of the tree. Rows are in the plan's basis φ, never in the raw features. */
sealed interface Step {
    /** Returns the number of columns of the node's rows. */
    int rank();

    /** A leaf that starts a subtree: one row for each symbol. */
    record Start(Block rows) implements Step {
        @Override
        public int rank() {
            return rows.columns();
        }
    }

    /** Extends the last coreset by one variable, with an inner × rank matrix for each symbol, side by side. */
    record Extend(double[] matrices, int symbols, int inner, int rank) implements Step {}

    /**
     * Joins the last two coresets.
     *
     * @param core entry (out · leftRank + left) · rightRank + right
     * @param leftSample a few weighted rows of the left child, for looking ahead
     * @param leftSum the exact sum of all the left child's rows
     */
    record Join(double[] core, int rank, Block leftSample, double[] leftSum, Block rightSample, double[] rightSum)
            implements Step {
        int leftRank() {
            return leftSum.length;
        }

        int rightRank() {
            return rightSum.length;
        }
    }
}
