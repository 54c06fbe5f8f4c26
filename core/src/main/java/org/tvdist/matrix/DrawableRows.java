package org.tvdist.matrix;

import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;

/** Rows to draw from, which need not have been formed. */
public interface DrawableRows extends Rows {
    /** Writes each row's product with a vector. */
    void dots(double[] vector, double[] out);

    /** Returns the sum of the rows, each times its factor. */
    double[] sum(double[] factors);

    /** Makes {@code out}, which is another block, the kept rows times their weights. */
    void select(Selection kept, Block out);

    @Override
    @Deprecated
    default boolean reach(double[] out) {
        return false;
    }

    @Override
    @Deprecated
    default boolean signedReach(double[] out) {
        return false;
    }
}
