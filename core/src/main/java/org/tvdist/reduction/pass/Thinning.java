package org.tvdist.reduction.pass;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.Block;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/**
 * A pass's calls to the sparsifier. A schedule takes a certified one at its word, and records the tail bound of each draw.
 * Any other draw is recorded with the variance of independent draws by Lewis weights, which sizes a pass and proves nothing.
 */
final class Thinning {
    private record DrawnPairs(Tally.Draw draw, @Nullable PairMoments moments) {}

    private final Sparsifier sparsifier;
    private final @Nullable CertifiedSparsifier certified;
    private final Sizes sizes;
    private final Selection kept = new Selection();
    private double[] norms = new double[0];
    private @Nullable DrawnPairs drawn;

    Thinning(Sparsifier shared, Sizes sizes) {
        this.sizes = sizes;
        sparsifier = shared.forThread();
        certified = !sizes.isFixed() && sparsifier instanceof CertifiedSparsifier own ? own : null;
    }

    /** Returns the candidates to keep, until the next call. If they are few enough, that is all that are not 0. */
    Selection select(Block candidates, RandomGenerator random, Tally tally) {
        double budget = sizes.rowsAt(candidates.columns());
        if (!keepAll(candidates, budget)) {
            draw(candidates, budget, random, tally);
        }
        if (kept.size() == 0) {
            // A row of zeros stands for an empty coreset, so that every matrix has a row.
            kept.keep(0, 0);
        }
        return kept;
    }

    private void draw(Block candidates, double budget, RandomGenerator random, Tally tally) {
        kept.clear();
        TailBound tail = new TailBound(candidates.columns() / budget, 0);
        if (certified == null) {
            sparsifier.sparsify(candidates, (int) budget, random, kept);
        } else {
            SamplingDesign design = certified.design(candidates, (int) budget);
            tail = new TailBound(design.variance(), design.largestDrop());
            design.draw().make(random, kept);
        }
        tally.rowDraws().add(new Tally.Draw(tail, budget, candidates.columns()));
    }

    private boolean keepAll(Block candidates, double budget) {
        if (norms.length < candidates.count()) {
            norms = new double[candidates.count()];
        }
        candidates.norms(norms);
        kept.clear();
        for (int row = 0; row < candidates.count() && kept.size() <= budget; row++) {
            if (norms[row] > 0) {
                kept.keep(row, 1);
            }
        }
        return kept.size() <= budget;
    }

    /** Draws pairs by the sparsifier's scores of each side. A certificate needs them independent. */
    void drawPairs(Block left, Block right, Pairing pairing, RandomGenerator random) {
        double pairs = sizes.pairsAt(left.columns(), right.columns());
        double[] ofLeft = new double[left.count()];
        double[] ofRight = new double[right.count()];
        TailBound tail = new TailBound(score(left, ofLeft) * score(right, ofRight) / pairs, 0);
        pairing.draw(ofLeft, ofRight, (int) pairs, certified == null, random);
        drawn = new DrawnPairs(
                new Tally.Draw(tail, pairs, (double) left.columns() * right.columns()),
                certified == null ? null : PairMoments.of(left, ofLeft, right, ofRight));
    }

    /**
     * Records the pairs that were just drawn, if any, now that their rows have been formed under a core.
     *
     * @param constant a c such that ‖y‖₂ ≤ c Σ|row·y|
     */
    void recordPairs(double[] core, double constant, Tally tally) {
        if (drawn != null) {
            double seen = drawn.moments == null || Double.isInfinite(constant)
                    ? Double.POSITIVE_INFINITY
                    : constant * constant * drawn.moments.largest(core) / Math.floor(drawn.draw.budget());
            tally.pairDraws().add(new Tally.PairDraw(drawn.draw, seen));
            drawn = null;
        }
    }

    /** Returns the sum of the sensitivities, or without a certificate the rank, which is that of Lewis weights. */
    private double score(Block rows, double[] out) {
        if (certified != null) {
            return certified.certify(rows, out);
        }
        sparsifier.scores(rows, out);
        return rows.columns();
    }
}
