package org.tvdist.reduction;

import org.tvdist.numeric.Block;

/**
 * A few weighted rows that stand for all the rows, or all the queries, of one node. The engine steers by them. They
 * are biased by {@link Pins}, so no run uses them.
 *
 * @param scores each row's Lewis weight, up to scale
 * @param pins what the rows are held to
 */
record Coreset(Block rows, double[] scores, Pins pins) {
    /** Takes rows that are complete and in Lewis position. */
    static Coreset ofAll(Block rows) {
        double[] norms = new double[rows.count()];
        rows.norms(norms);
        return new Coreset(rows, norms, Pins.ofAll(rows));
    }

    int rank() {
        return rows.columns();
    }
}
