package org.tvdist.reduction.run;

import org.tvdist.RefusalException;
import org.tvdist.matrix.Block;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** Ways to fill or check a selection that every kind of run needs. */
final class Selections {
    private Selections() {}

    /** Selects every row that is not 0. */
    static void keepAll(Block rows, Selection kept) {
        double[] norms = new double[rows.count()];
        rows.norms(norms);
        for (int row = 0; row < norms.length; row++) {
            if (norms[row] > 0) {
                kept.keep(row, 1);
            }
        }
    }

    /** Refuses what a sparsifier kept of {@code count} rows, if it breaks the contract. */
    static void requireValid(Selection kept, int count, int budget, Sparsifier sparsifier) {
        boolean valid = kept.size() <= budget;
        for (int i = 0; i < kept.size(); i++) {
            valid &= kept.index(i) >= 0
                    && kept.index(i) < count
                    && kept.weight(i) >= 0
                    && kept.weight(i) <= Double.MAX_VALUE;
        }
        if (!valid) {
            throw new RefusalException("the sparsifier '" + sparsifier.name()
                    + "' went over its budget, kept a row that does not exist, or gave a negative or infinite weight");
        }
    }
}
