package org.tvdist;

import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.job.Answer;

/** Narrows the estimates of distances that cannot fall from one to the next, and whose intervals hold together. */
final class RisingEstimates {
    private RisingEstimates() {}

    static List<Estimate> narrow(List<Estimate> estimates) {
        return IntStream.range(0, estimates.size())
                .mapToObj(i ->
                        narrow(estimates.get(i), estimates.subList(0, i + 1), estimates.subList(i, estimates.size())))
                .toList();
    }

    private static Estimate narrow(Estimate own, List<Estimate> upToIt, List<Estimate> fromIt) {
        if (own.guarantee() == Guarantee.EXACT || own.guarantee() == Guarantee.NONE || own.belowRange()) {
            return own;
        }
        double lower = 0;
        double highest = own.estimate();
        for (Estimate earlier : asStrong(upToIt, own)) {
            lower = Math.max(lower, earlier.lower().orElseThrow() * (1 - rounding(earlier)));
            highest = earlier.converged() ? Math.max(highest, earlier.estimate()) : highest;
        }
        double upper = 1;
        double lowest = own.estimate();
        for (Estimate later : asStrong(fromIt, own)) {
            upper = Math.min(upper, later.upper().orElseThrow() * (1 + rounding(later)));
            lowest = later.converged() ? Math.min(lowest, later.estimate()) : lowest;
        }
        // No earlier estimate is over 1 + ε times this distance, and no later one under 1 − ε times it.
        double value = Math.max(lower, Math.min(upper, (highest + lowest) / 2));
        // Ends that cross show that some interval has missed, but not which.
        return lower <= upper ? own.narrowed(value, lower, upper) : own;
    }

    /** An interval keeps its label only if it rests on none with a weaker guarantee. */
    private static List<Estimate> asStrong(List<Estimate> others, Estimate own) {
        return others.stream()
                .filter(other -> other.guarantee().compareTo(own.guarantee()) <= 0)
                .toList();
    }

    private static double rounding(Estimate estimate) {
        return estimate.guarantee() == Guarantee.EXACT ? 2 * Answer.EXACT_ROUNDING : 0;
    }
}
