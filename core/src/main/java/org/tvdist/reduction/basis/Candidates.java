package org.tvdist.reduction.basis;

import org.tvdist.matrix.Block;

/** The rows of a node before they are sampled, which can be formed in any basis. */
@FunctionalInterface
public interface Candidates {
    /** Returns the rows under a column-major core, which has a column for each direction. They last until the next call. */
    Block form(double[] core);

    /** Writes a guess at the Lewis weights of the rows that were formed last, up to scale. A good one saves iterations. */
    default void guessWeights(Block rows, double[] out) {
        rows.norms(out);
    }
}
