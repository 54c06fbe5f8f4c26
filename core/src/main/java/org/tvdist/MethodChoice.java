package org.tvdist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tvdist.baseline.Coupling;
import org.tvdist.baseline.Deterministic;
import org.tvdist.baseline.Enumeration;
import org.tvdist.baseline.MonteCarlo;
import org.tvdist.exact.Problem;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Outcome;
import org.tvdist.reduction.Reduction;

/** Runs a method, or finds the cheapest. Costs come from operation counts, never the clock, so a seed repeats. */
final class MethodChoice {
    /** A method that needs fewer nanoseconds is taken at once; setting up the others would cost about as much. */
    private static final double QUICK = 2e8;

    record Result(Outcome outcome, Method method, String reason) {}

    private record Offer(Method method, Estimator estimator, double cost) {}

    private MethodChoice() {}

    static Result run(Method method, Problem problem, Job job, String reason) {
        try {
            return new Result(prepare(method, problem, job).estimate(), method, reason);
        } catch (Job.TimeUp stopped) {
            return new Result(Outcome.unknown(Double.NaN, 0, 0), method, reason);
        }
    }

    private static Estimator prepare(Method method, Problem problem, Job job) {
        return switch (method) {
            case REDUCTION -> new Reduction(problem, job);
            case ENUMERATION -> new Enumeration(problem, job);
            case MONTE_CARLO -> new MonteCarlo(problem, job);
            case COUPLING -> new Coupling(problem, job);
            case DETERMINISTIC -> new Deterministic(problem, job);
            case AUTO -> throw new IllegalArgumentException("auto is a choice among the others");
        };
    }

    static Result runCheapest(Problem problem, Job job) {
        List<Offer> offers = new ArrayList<>();
        Map<Method, String> notes = new LinkedHashMap<>();
        Method current = Method.ENUMERATION;
        try {
            for (Method method : List.of(
                    Method.ENUMERATION, Method.MONTE_CARLO, Method.COUPLING, Method.DETERMINISTIC, Method.REDUCTION)) {
                current = method;
                try {
                    Estimator estimator = prepare(method, problem, job);
                    double cost = estimator.cost();
                    notes.put(method, work(cost));
                    if (cost < QUICK) {
                        return new Result(estimator.estimate(), method, explain(method, "quick", notes));
                    }
                    offers.add(new Offer(method, estimator, cost));
                } catch (RefusalException refusal) {
                    notes.put(method, String.valueOf(refusal.getMessage()));
                }
            }
            if (offers.stream().anyMatch(offer -> Double.isInfinite(offer.cost())) && problem.isKnownEqual()) {
                return new Result(Outcome.equal(), Method.AUTO, "the equality test found one distribution");
            }
            offers.sort(Comparator.comparingDouble(Offer::cost));
            for (Offer offer : offers) {
                current = offer.method();
                try {
                    return new Result(offer.estimator().estimate(), current, explain(current, "cheapest", notes));
                } catch (RefusalException refusal) {
                    notes.put(current, String.valueOf(refusal.getMessage()));
                }
            }
        } catch (Job.TimeUp stopped) {
            return new Result(Outcome.unknown(Double.NaN, 0, 0), current, "the time limit passed first");
        }
        throw new RefusalException("no method can handle this pair" + list(notes));
    }

    private static String work(double nanoseconds) {
        if (!Double.isFinite(nanoseconds)) {
            return "it sees no difference";
        }
        return nanoseconds < 1e7
                ? "under 0.01 s of work"
                : String.format(Locale.ROOT, "about %.2g s of work", nanoseconds / 1e9);
    }

    private static String explain(Method method, String merit, Map<Method, String> notes) {
        return Labels.of(method) + " was " + merit + list(notes);
    }

    private static String list(Map<Method, String> notes) {
        StringBuilder text = new StringBuilder();
        notes.forEach((method, note) ->
                text.append("\n  ").append(Labels.of(method)).append(": ").append(note));
        return text.toString();
    }
}
