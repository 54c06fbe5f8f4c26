package org.tvdist.sparsifiers.partition;

import org.tvdist.matrix.Block;
import org.tvdist.spi.SamplingDesign;

/**
 * Tries {@link Siblings} and {@link Strata} on rows in Lewis position, and takes whichever certifies less variance. The
 * workspace serves one thread.
 */
public final class PartitionChoice {
    /**
     * Strata of m rows that fill d dimensions divide the variance by about m^(2/d). They are not tried where siblings
     * already gain this many times as much.
     */
    private static final double STRATA_MARGIN = 2;

    /** A design is passed over if one of its draws can fall by more even shares, since that alone could spoil a proof. */
    private static final double LARGEST_DROP = 4;

    /** Pivotal draws have no drop, which a proof with few rows pays for. So a partition must certify this share of them or less. */
    private static final double MOST_OF_PIVOTAL = 0.7;

    /** At high rank, a scatter's largest eigenvalue is seldom less than this many times its mean one. */
    private static final double SIBLINGS_SKEW = 4;

    private static final double STRATA_SKEW = 1.7;

    private final Siblings siblings = new Siblings();
    private final Strata strata = new Strata();
    private final Scatter ofSiblings = new Scatter();
    private final Scatter ofStrata = new Scatter();
    private double[] norms = new double[0];
    private double[] byRow = new double[0];
    private final boolean triesStrata;

    public PartitionChoice(boolean triesStrata) {
        this.triesStrata = triesStrata;
    }

    /**
     * Returns the design of least variance. A partition is certified only if its mean eigenvalue says that it is likely to be that.
     *
     * @param white the rows, whose sensitivities are a multiple of their norms
     * @param siblingCount how many consecutive rows have one parent
     * @param pivotal the design to beat, whose variance is the sum of the sensitivities over the budget
     */
    public SamplingDesign best(Block white, int siblingCount, int budget, SamplingDesign pivotal) {
        int count = white.count();
        int columns = white.columns();
        double total = load(white);
        double constant = pivotal.variance() * budget / total;
        double ofSiblingsLikely = siblingCount > 1
                        && siblings.partition(norms, count, siblingCount, total, budget, ofSiblings.partition())
                ? constant
                        * constant
                        * ofSiblings.measure(byRow, count, columns)
                        * skew(SIBLINGS_SKEW, (double) columns / siblingCount)
                : Double.POSITIVE_INFINITY;
        // Siblings that certify less than this are taken at once. Without strata, they need only beat pivotal draws.
        double beyondStrata = triesStrata
                ? pivotal.variance() / (STRATA_MARGIN * Math.pow(budget, 2.0 / Math.max(2, columns - 1)))
                : MOST_OF_PIVOTAL * pivotal.variance();
        boolean siblingsFirst = ofSiblingsLikely < beyondStrata;
        SamplingDesign best = siblingsFirst ? better(pivotal, ofSiblings.certify(white, constant), pivotal) : pivotal;
        if (!triesStrata || best.variance() < beyondStrata) {
            return best;
        }
        strata.partition(byRow, norms, count, columns, budget, ofStrata.partition());
        double ofStrataLikely =
                constant * constant * ofStrata.measure(byRow, count, columns) * skew(STRATA_SKEW, columns / 4.0);
        if (beats(ofStrataLikely, best, pivotal)) {
            best = better(best, ofStrata.certify(white, constant), pivotal);
        }
        return !siblingsFirst && beats(ofSiblingsLikely, best, pivotal)
                ? better(best, ofSiblings.certify(white, constant), pivotal)
                : best;
    }

    /** Returns the expected ratio of a scatter's largest eigenvalue to its mean one. It is lower where few eigenvalues are small. */
    private static double skew(double atHighRank, double rankPerLargeEigenvalue) {
        return Math.min(atHighRank, Math.sqrt(Math.max(1, rankPerLargeEigenvalue)));
    }

    private static boolean beats(double variance, SamplingDesign best, SamplingDesign pivotal) {
        return variance < Math.min(best.variance(), MOST_OF_PIVOTAL * pivotal.variance());
    }

    /** Copies the rows and their norms, and returns the sum of those. */
    private double load(Block white) {
        int count = white.count();
        if (norms.length < count) {
            norms = new double[count];
        }
        if (byRow.length < count * white.columns()) {
            byRow = new double[count * white.columns()];
        }
        white.norms(norms);
        white.copyRows(byRow);
        double total = 0;
        for (int row = 0; row < count; row++) {
            total += norms[row];
        }
        return total;
    }

    private static SamplingDesign better(SamplingDesign best, SamplingDesign other, SamplingDesign pivotal) {
        return beats(other.variance(), best, pivotal) && other.largestDrop() <= LARGEST_DROP * pivotal.variance()
                ? other
                : best;
    }
}
