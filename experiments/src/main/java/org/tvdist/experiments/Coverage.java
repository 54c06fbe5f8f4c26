package org.tvdist.experiments;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.job.Workers;

/**
 * How often a method misses the known distance of one pair, over the seeds 1, 2, 3 and so on.
 *
 * @param finished the estimates that reached ε; the others were stopped or refused
 * @param misses those of them that were further off than ε, or whose interval does not hold the distance
 * @param worstError the relative error that is largest in size, among those that finished
 * @param refusal the first refusal's message, if there was one
 */
public record Coverage(int finished, int misses, double worstError, Optional<String> refusal) {
    /** The relative rounding that a reference, or a result that is called exact, may have. */
    private static final double ROUNDING = 1e-9;

    /** A sampled reference is given this many standard errors of doubt, since all seeds share its error. */
    private static final double STANDARD_ERRORS = 3;

    /** Returns the coverage, with the seeds run side by side. */
    public static Coverage measure(Instance instance, Options options, int seeds) {
        Options each = options.withThreads(1).withProgress(Progress.NONE);
        @Nullable Estimate[] estimates = new Estimate[seeds];
        @Nullable String[] refusals = new String[seeds];
        new Workers<>(() -> each).run(seeds, options.threads(), (own, i) -> {
            try {
                estimates[i] = TotalVariation.between(instance.p(), instance.q(), own.withSeed(i + 1L));
            } catch (RefusalException refusal) {
                refusals[i] = refusal.getMessage();
            }
        });
        double truth = instance.reference().value();
        int finished = 0;
        int misses = 0;
        double worst = 0;
        for (Estimate estimate : estimates) {
            if (estimate != null && !estimate.stopped()) {
                double error = estimate.estimate() / truth - 1;
                finished++;
                misses += misses(estimate, instance.reference()) ? 1 : 0;
                worst = Math.abs(error) > Math.abs(worst) ? error : worst;
            }
        }
        return new Coverage(
                finished,
                misses,
                worst,
                Arrays.stream(refusals).filter(Objects::nonNull).findFirst());
    }

    private static boolean misses(Estimate estimate, Reference reference) {
        double truth = reference.value();
        double doubt = STANDARD_ERRORS * reference.standardError();
        return !(Math.abs(estimate.estimate() - truth) <= estimate.epsilon() * truth + doubt
                && estimate.lower().orElse(0) <= truth * (1 + ROUNDING) + doubt
                && estimate.upper().orElse(1) >= truth * (1 - ROUNDING) - doubt);
    }

    /** Returns the chance of this many misses or more, for a method that misses with chance η. */
    public double chance(double eta) {
        return misses == 0 ? 1 : Beta.regularizedBeta(eta, misses, finished - misses + 1.0);
    }
}
