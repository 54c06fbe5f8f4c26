package org.tvdist.sparsifiers;

import java.util.ServiceLoader;
import java.util.random.RandomGenerator;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/** {@code exact}: no sampling, so that the rest of the engine can be checked against enumeration. */
public final class Exact implements Sparsifier {
    /** For {@link ServiceLoader}. */
    public Exact() {}

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public String description() {
        return "keeps every row, for small domains";
    }

    @Override
    public void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        for (int row = 0; row < rows.count(); row++) {
            kept.keep(row, 1);
        }
    }

    @Override
    public boolean seesAllMass() {
        return true;
    }

    @Override
    public boolean keepsEveryRow() {
        return true;
    }
}
