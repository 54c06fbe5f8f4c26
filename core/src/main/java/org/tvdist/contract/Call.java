package org.tvdist.contract;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Stop;

/** The methods of a sparsifier that take rows. Each gives one number for every row: a weight, or a score. */
enum Call {
    SPARSIFY,
    SCORES,
    CERTIFY,
    DRAW,
    DESIGN;

    /** A sum in another order differs by less. */
    private static final double ROUNDING = 1e-9;

    /** A call that can be repeated. Each result lasts until the next. */
    @FunctionalInterface
    interface Ready {
        double[] make(RandomGenerator random);
    }

    static List<Call> of(Sparsifier sparsifier) {
        if (!(sparsifier instanceof CertifiedGuard guard)) {
            return List.of(SPARSIFY, SCORES);
        }
        return guard.overridesDesign() ? List.of(values()) : List.of(SPARSIFY, SCORES, CERTIFY, DRAW);
    }

    /** Returns whether two calls gave the same. */
    static boolean agree(double[] one, double[] other) {
        return IntStream.range(0, one.length).allMatch(i -> Math.abs(one[i] - other[i]) <= ROUNDING * one[i]);
    }

    boolean draws() {
        return this == SPARSIFY || this == DRAW || this == DESIGN;
    }

    /** Returns the call on a fresh instance. */
    Ready on(Sparsifier sparsifier, Input input) {
        return with(sparsifier.forThread(), input.rows(), input.budget());
    }

    /** Returns the same on this very instance. */
    Ready with(Sparsifier instance, Rows rows, int budget) {
        double[] out = new double[rows.count()];
        double[] sensitivities = new double[out.length];
        if (this == DRAW) {
            ((CertifiedSparsifier) instance).certify(rows, sensitivities);
        }
        Selection kept = new Selection();
        return random -> {
            Stop.check();
            Arrays.fill(out, 0);
            kept.clear();
            switch (this) {
                case SPARSIFY -> instance.sparsify(rows, budget, random, kept);
                case SCORES -> instance.scores(rows, out);
                case CERTIFY -> ((CertifiedSparsifier) instance).certify(rows, out);
                case DRAW -> ((CertifiedSparsifier) instance).draw(rows, sensitivities.clone(), budget, random, kept);
                case DESIGN ->
                    ((CertifiedSparsifier) instance).design(rows, budget).draw().make(random, kept);
            }
            for (int i = 0; i < kept.size(); i++) {
                out[kept.index(i)] += kept.weight(i);
            }
            return out;
        };
    }
}
