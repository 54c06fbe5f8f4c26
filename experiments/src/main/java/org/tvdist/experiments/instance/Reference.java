package org.tvdist.experiments.instance;

import java.time.Duration;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.model.Model;

/**
 * The true distance, as well as it is known.
 *
 * @param standardError 0 where the value is a sum and not a sample
 */
public record Reference(double value, double standardError) {
    /** Stands where there is no reference. */
    public static final Reference UNKNOWN = new Reference(Double.NaN, Double.NaN);

    private static final double SAMPLED_EPSILON = 0.003;
    private static final double MOST_ENUMERATED = 1 << 16;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /**
     * Returns the reference from a long Monte Carlo run, which shares nothing with domain reduction, or from
     * enumeration where that is quick.
     */
    public static Reference measure(Model p, Model q, long seed) {
        return measure(p, q, seed, SAMPLED_EPSILON);
    }

    public static Reference measure(Model p, Model q, long seed, double epsilon) {
        boolean small = Math.pow(p.variables().get(0).size(), p.variables().size()) <= MOST_ENUMERATED;
        Options options = Options.defaults().withMethod(small ? Method.ENUMERATION : Method.MONTE_CARLO);
        return of(TotalVariation.between(p, q, options.withEpsilon(epsilon).withSeed(seed)));
    }

    /** Returns what {@code auto} finds within a minute. It is NaN if that has no guarantee, or no method fits. */
    static Reference best(Model p, Model q, long seed) {
        Options options =
                Options.defaults().withEpsilon(SAMPLED_EPSILON).withSeed(seed).withTimeLimit(PATIENCE);
        try {
            Estimate estimate = TotalVariation.between(p, q, options);
            return estimate.guarantee() == Guarantee.NONE ? UNKNOWN : of(estimate);
        } catch (RefusalException unfit) {
            return UNKNOWN;
        }
    }

    private static Reference of(Estimate estimate) {
        // A betting interval at η = 0.05 reaches about √(2 ln 40) = 2.7 standard errors to each side, or more.
        return new Reference(
                estimate.estimate(), (estimate.estimate() - estimate.lower().orElseThrow()) / 2.7);
    }
}
