package org.tvdist.spi;

import java.util.random.RandomGenerator;

/**
 * A way to draw from given rows, and a bound on its error. It is valid until the sparsifier's next call.
 *
 * <p>For a query y, let R be the weighted sum of |a·y| over the kept rows, divided by that over all. R must have mean 1 and
 * variance at most v. With {@link CertifiedSparsifier#boundsLowerTail}, it must also have Bennett's lower tail: for λ ≥ 0,
 * ln E exp(λ (1 − R)) ≤ v (e^(λb) − 1 − λb) / b², or v λ² / 2 if b = 0. That holds if R is a sum of independent terms, of which
 * none can fall more than b below its mean.
 *
 * @param variance v
 * @param largestDrop b
 * @param draw makes the draw
 */
public record SamplingDesign(double variance, double largestDrop, Draw draw) {
    /** The random part of a design. */
    @FunctionalInterface
    public interface Draw {
        /** Keeps rows, as {@link Sparsifier#sparsify} does. It may be called again, for an independent draw. */
        void make(RandomGenerator random, Selection kept);
    }
}
