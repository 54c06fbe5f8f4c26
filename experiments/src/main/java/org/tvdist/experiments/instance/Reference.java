package org.tvdist.experiments.instance;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.baseline.sampling.MonteCarlo;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Model;
import org.tvdist.model.Variable;
import org.tvdist.work.Stop;

/**
 * The true distance, as well as it is known.
 *
 * @param standardError 0 where the value is a sum and not a sample
 */
public record Reference(double value, double standardError) {
    /** Stands where there is no reference. */
    public static final Reference UNKNOWN = new Reference(Double.NaN, Double.NaN);

    private static final double SAMPLED_EPSILON = 0.003;
    private static final double AVERAGED_ERROR = 0.002;
    private static final int FEWEST_SAMPLES = 1000;
    private static final double MOST_ENUMERATED = 1 << 16;

    /** Up to this many outcomes, a sum is about as quick as sampling to a reference's accuracy. */
    private static final double MOST_ENUMERATED_FOR_REFERENCE = 1 << 24;

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /**
     * Returns the reference from a long Monte Carlo run, which shares nothing with domain reduction, or from
     * enumeration where that is quick.
     */
    public static Reference measure(Model p, Model q, long seed) {
        return outcomes(p) <= MOST_ENUMERATED_FOR_REFERENCE
                ? of(TotalVariation.between(p, q, Options.defaults().withMethod(Method.ENUMERATION)))
                : measure(p, q, seed, SAMPLED_EPSILON);
    }

    public static Reference measure(Model p, Model q, long seed, double epsilon) {
        Options options = Options.defaults().withMethod(isSmall(p) ? Method.ENUMERATION : Method.MONTE_CARLO);
        return of(TotalVariation.between(p, q, options.withEpsilon(epsilon).withSeed(seed)));
    }

    private static boolean isSmall(Model model) {
        return outcomes(model) <= MOST_ENUMERATED;
    }

    private static double outcomes(Model model) {
        return model.variables().stream().mapToDouble(Variable::size).reduce(1, (a, b) -> a * b);
    }

    /**
     * Returns the reference of models whose probabilities differ by a small factor at every outcome. A proof by Monte Carlo
     * would need 1/distance samples to rule out rare large differences, but a plain average needs no more than at any distance.
     */
    public static Reference ofSmallChange(Model p, Model q, long seed) {
        return isSmall(p) ? measure(p, q, seed) : average(p, q, seed, AVERAGED_ERROR);
    }

    /**
     * Returns the mean of |P − Q| / (P + Q) under (P + Q) / 2, sampled to this relative standard error. The error that is
     * reported also holds the samples' worst-case rounding.
     */
    public static Reference average(Model p, Model q, long seed, double relativeError) {
        BettingMean.Source source = MonteCarlo.source(Alignment.of(p, q));
        BettingMean.Sampler sampler = source.samplers().apply(null);
        SplittableRandom random = new SplittableRandom(seed);
        double[] values = new double[source.batch()];
        SummaryStatistics samples = new SummaryStatistics();
        double error;
        do {
            Stop.check();
            sampler.fill(values, random);
            Arrays.stream(values).forEach(samples::addValue);
            error = Math.sqrt(samples.getVariance() / (double) samples.getN());
        } while (samples.getN() < FEWEST_SAMPLES
                || error > Math.max(relativeError * samples.getMean(), source.rounding()));
        return new Reference(samples.getMean(), Math.hypot(error, source.rounding()));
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
