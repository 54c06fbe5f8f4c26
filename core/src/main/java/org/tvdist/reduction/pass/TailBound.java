package org.tvdist.reduction.pass;

/**
 * What is certified of one draw. For any query, the sample's sum over the sum that it was drawn from has mean 1 and the
 * lower tail of Bennett's inequality with these two numbers (docs/theory.md).
 *
 * @param variance a bound on the variance of that ratio
 * @param largestDrop the most that any of its independent terms can fall below its mean; 0 where the tail is a Gaussian's
 */
public record TailBound(double variance, double largestDrop) {
    public TailBound times(double ofVariance, double ofLargestDrop) {
        return new TailBound(variance * ofVariance, largestDrop * ofLargestDrop);
    }
}
