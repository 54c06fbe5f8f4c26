package org.tvdist.reduction.pass;

import org.tvdist.matrix.Block;

/** What a pass did at one node, with the coresets that it started from. Rows are in the basis φ, never in the raw features. */
public sealed interface Step {
    /** Returns the number of columns of the node's rows. */
    int rank();

    /** Returns the memory that holding it takes. */
    double bytes();

    /** A leaf that starts a subtree: one row for each symbol. */
    record Start(Block rows) implements Step {
        @Override
        public int rank() {
            return rows.columns();
        }

        @Override
        public double bytes() {
            return rows.bytes();
        }
    }

    /**
     * Extends a coreset by one variable.
     *
     * @param matrices an inner × rank matrix for each symbol, side by side
     */
    record Extend(Block parents, double[] matrices, int symbols) implements Step {
        public int inner() {
            return parents.columns();
        }

        @Override
        public int rank() {
            return matrices.length / symbols / inner();
        }

        @Override
        public double bytes() {
            return parents.bytes() + 8.0 * matrices.length;
        }
    }

    /**
     * Joins two coresets.
     *
     * @param core entry (out · leftRank + left) · rightRank + right
     */
    record Join(Block left, Block right, double[] core) implements Step {
        public int leftRank() {
            return left.columns();
        }

        public int rightRank() {
            return right.columns();
        }

        @Override
        public int rank() {
            return core.length / leftRank() / rightRank();
        }

        @Override
        public double bytes() {
            return left.bytes() + right.bytes() + 8.0 * core.length;
        }
    }
}
