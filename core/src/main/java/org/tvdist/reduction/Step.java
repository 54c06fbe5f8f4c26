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
    record Extend(double[] matrices, int symbols, double[] innerSum, int rank) implements Step {
        int inner() {
            return innerSum.length;
        }
    }

    /**
     * Joins the last two coresets.
     *
     * @param core entry (out · leftRank + left) · rightRank + right
     * @param left the pilot's rows of the left child, for looking ahead
     */
    record Join(double[] core, int rank, Coreset left, Coreset right) implements Step {
        int leftRank() {
            return left.rank();
        }

        int rightRank() {
            return right.rank();
        }
    }
}
