package org.tvdist.reduction.run;

/**
 * What a certificate says of one draw. For any query, the sample's sum over the sum that it was drawn from has mean 1 and
 * the lower tail of Bennett's inequality with these two numbers (docs/theory.md).
 *
 * @param variance a bound on the variance of that ratio
 * @param largestTerm a bound on the mean of each of its independent terms; 0 where the tail is a Gaussian's
 */
public record TailBound(double variance, double largestTerm) {
    static final TailBound NONE = new TailBound(0, 0);

    /** Returns the bound when the draws are made this many times over. */
    public TailBound over(double repeats) {
        return new TailBound(variance / repeats, largestTerm / repeats);
    }
}
