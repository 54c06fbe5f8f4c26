package org.tvdist.reduction.schedule;

import java.util.function.DoubleUnaryOperator;
import org.tvdist.spi.Sparsifier;

/**
 * Says by what factor a pinned run's rows should grow, given the variance of its walkers' log weights.
 *
 * @param exponent the variance falls as this power of the rows
 * @param mostInFullHeap a trial passes up to this variance if a larger run would not fit
 * @param roomBytes the memory that a run may take
 */
record RowGrowth(double exponent, double mostInFullHeap, double roomBytes) {
    /** The variance that a run aims for. Well above it, weights grow skewed, and a t interval lies. */
    private static final double TARGET = 0.15 * 0.15;

    /** A trial passes up to this, since a run is dear. */
    private static final double MOST_IN_TRIAL = 1.5 * TARGET;

    /** The walkers that count are never accepted above this. */
    private static final double MOST_IN_SAMPLE = 4 * TARGET;

    private static final int LARGEST = 8;

    /** A run that fills the heap is worth making only if it is this much larger than the last. */
    private static final double LEAST = 1.25;

    /** The engine's own draws are stratified, so their variance falls faster, and hides less, than another's. */
    static RowGrowth of(Sparsifier sparsifier, double roomBytes) {
        return sparsifier.allowsOrderedDraws()
                ? new RowGrowth(1.4, 0.25 * 0.25, roomBytes)
                : new RowGrowth(1, MOST_IN_TRIAL, roomBytes);
    }

    static boolean isSound(WeightSample sample) {
        return sample.logWeightVariance() <= MOST_IN_SAMPLE;
    }

    /** Returns whether a run whose trial showed this variance may serve the walkers that count. */
    boolean passes(PinnedDesign design, double variance) {
        return variance <= MOST_IN_TRIAL || (variance <= mostInFullHeap && !fits(design, toTarget(variance)));
    }

    /** Returns the factor for a run that did not pass. It fits, unless none that fits is expected to pass. */
    double againstSkew(PinnedDesign design, double variance) {
        double wanted = toTarget(variance);
        double fitting = wanted;
        while (fitting >= LEAST && !fits(design, fitting)) {
            fitting *= 0.98;
        }
        return fitting >= LEAST && after(fitting, variance) <= mostInFullHeap ? fitting : wanted;
    }

    /** Returns the factor that needs the least work. It is above 1 only where ε asks for very many walkers. */
    double cheapest(PinnedDesign design, double variance, DoubleUnaryOperator walkersAtVariance) {
        double best = 1;
        double least = design.walkerCost() * walkersAtVariance.applyAsDouble(variance);
        for (int growth = 2; growth <= LARGEST; growth *= 2) {
            PinnedDesign larger = design.times(growth);
            double cost =
                    larger.runCost() + larger.walkerCost() * walkersAtVariance.applyAsDouble(after(growth, variance));
            if (cost < least && larger.fitsSmallHeap()) {
                best = growth;
                least = cost;
            }
        }
        return best;
    }

    private double toTarget(double variance) {
        double growth = Math.pow(variance / TARGET, 1 / exponent);
        return growth < LARGEST ? Math.max(2, growth) : LARGEST;
    }

    private double after(double growth, double variance) {
        return variance / Math.pow(growth, exponent);
    }

    private boolean fits(PinnedDesign design, double growth) {
        return design.times(growth).bytes() <= roomBytes;
    }
}
