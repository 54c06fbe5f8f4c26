package org.tvdist.reduction.schedule;

import java.util.function.DoubleUnaryOperator;
import org.tvdist.spi.Sparsifier;

/**
 * Says by what factor a calibrated run's rows should grow, given the variance of its walkers' log weights.
 *
 * @param exponent the variance falls as this power of the rows
 * @param fullHeapLimit a pilot passes up to this variance if a larger run would not fit
 * @param roomBytes the memory that a run may take
 */
record RowGrowth(double exponent, double fullHeapLimit, double roomBytes) {
    /** The variance that a run aims for. Well above it, weights grow skewed, and a t interval misses too often. */
    private static final double TARGET_VARIANCE = 0.15 * 0.15;

    /** A pilot passes up to this, since a run is expensive. */
    private static final double PILOT_LIMIT = 1.5 * TARGET_VARIANCE;

    /** The walkers that count are never accepted above this. */
    private static final double SAMPLE_LIMIT = 4 * TARGET_VARIANCE;

    private static final int LARGEST_GROWTH = 8;

    /** A run that fills the heap is worth making only if it is this much larger than the last. */
    private static final double LEAST_GROWTH = 1.25;

    /** The search for a run that fits shrinks it by this factor at a time. */
    private static final double SHRINK_FACTOR = 0.98;

    /** Ordered draws are stratified, so their variance falls faster than that of independent ones. This is measured. */
    private static final double ORDERED_EXPONENT = 1.4;

    /** Only ordered draws get this looser limit, since a pilot can underrate the variance of independent ones. */
    private static final double ORDERED_FULL_HEAP_LIMIT = 0.25 * 0.25;

    static RowGrowth of(Sparsifier sparsifier, double roomBytes) {
        return sparsifier.allowsOrderedDraws()
                ? new RowGrowth(ORDERED_EXPONENT, ORDERED_FULL_HEAP_LIMIT, roomBytes)
                : new RowGrowth(1, PILOT_LIMIT, roomBytes);
    }

    static boolean isSound(WeightSample sample) {
        return sample.logWeightVariance() <= SAMPLE_LIMIT;
    }

    /** Returns whether a run whose pilot showed this variance may serve the walkers that count. */
    boolean passes(CalibratedDesign design, double variance) {
        return variance <= PILOT_LIMIT || (variance <= fullHeapLimit && !fits(design, growthToTarget(variance)));
    }

    /**
     * Returns the factor for a run whose variance was too high. If no run that fits is expected to pass its pilot, the
     * factor exceeds the heap, and the caller refuses the job.
     */
    double againstSkew(CalibratedDesign design, double variance) {
        double wanted = growthToTarget(variance);
        double fitting = wanted;
        while (fitting >= LEAST_GROWTH && !fits(design, fitting)) {
            fitting *= SHRINK_FACTOR;
        }
        return fitting >= LEAST_GROWTH && varianceAfter(fitting, variance) <= fullHeapLimit ? fitting : wanted;
    }

    /** Returns the factor that needs the least work. It is above 1 only where ε asks for very many walkers. */
    double cheapest(CalibratedDesign design, double variance, DoubleUnaryOperator walkersAtVariance) {
        double best = 1;
        double least = design.walkerCost() * walkersAtVariance.applyAsDouble(variance);
        for (int growth = 2; growth <= LARGEST_GROWTH; growth *= 2) {
            CalibratedDesign larger = design.times(growth);
            double cost = larger.runCost()
                    + larger.walkerCost() * walkersAtVariance.applyAsDouble(varianceAfter(growth, variance));
            if (cost < least && larger.fitsSmallHeap()) {
                best = growth;
                least = cost;
            }
        }
        return best;
    }

    private double growthToTarget(double variance) {
        double growth = Math.pow(variance / TARGET_VARIANCE, 1 / exponent);
        return growth < LARGEST_GROWTH ? Math.max(2, growth) : LARGEST_GROWTH;
    }

    private double varianceAfter(double growth, double variance) {
        return variance / Math.pow(growth, exponent);
    }

    private boolean fits(CalibratedDesign design, double growth) {
        return design.times(growth).bytes() <= roomBytes;
    }
}
