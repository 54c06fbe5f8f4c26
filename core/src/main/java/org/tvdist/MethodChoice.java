package org.tvdist;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.tvdist.baseline.coupling.Coupling;
import org.tvdist.baseline.deterministic.Deterministic;
import org.tvdist.baseline.enumeration.Enumeration;
import org.tvdist.baseline.recursive.RecursiveCoupling;
import org.tvdist.baseline.sampling.MonteCarlo;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.reduction.Reduction;
import org.tvdist.zonotope.Zonotope;

/**
 * Runs a method, or finds the cheapest, with a preference for a proof. A method that finds itself far dearer than the next gives way to it, and waits at
 * its new cost. Costs come from operation counts, never the clock, so a seed repeats.
 */
final class MethodChoice {
    /** A method that needs fewer nanoseconds is taken at once; setting up the others would cost about as much. */
    private static final double QUICK_NANOS = 2e8;

    /** A method gives way at this many times the next one's cost. Each return then doubles a cost, so the choice ends. */
    private static final double SWITCH_RATIO = 2;

    /** A proof is taken if it needs fewer nanoseconds, or at most this many times those of an empirical result. */
    private static final double AFFORDABLE_PROOF_NANOS = 2e9;

    private static final double PROOF_PREMIUM = 10;

    /**
     * What was found.
     *
     * @param refused the methods that were tried first and did not fit
     * @param proofCost the predicted nanoseconds of the cheapest proof that was not made, or NaN
     */
    record Result(Answer answer, Method method, String reason, Set<Method> refused, double proofCost) {}

    /** A method that is set up, with its predicted nanoseconds, which a pilot may have revised. */
    private record Offer(Method method, String label, Estimator estimator, double cost, boolean revised) {
        boolean isEmpirical() {
            return estimator.provenForm().isPresent();
        }

        /** Returns the cost at which a proven method would be as good. */
        double price() {
            return isEmpirical() ? Math.max(AFFORDABLE_PROOF_NANOS, PROOF_PREMIUM * cost) : cost;
        }
    }

    private final Function<Method, Estimator> methods;
    private final Job job;
    private final Queue<Offer> offers =
            new PriorityQueue<>(Comparator.comparingDouble(Offer::price).thenComparing(Offer::label));
    private final Map<String, String> notes = new LinkedHashMap<>();
    private final Set<Method> refused = EnumSet.noneOf(Method.class);
    private Method current = Method.ENUMERATION;

    /** The function sets a method up, or refuses. */
    MethodChoice(Function<Method, Estimator> methods, Job job) {
        this.methods = methods;
        this.job = job;
    }

    static Result run(Method method, Problem problem, Job job) {
        if (problem.isPlainlyEqual()) {
            return equal(method);
        }
        if (method == Method.AUTO) {
            return new MethodChoice(each -> prepare(each, problem, job), job).choose(problem::isKnownEqual);
        }
        String reason = "it was asked for";
        try {
            Estimator estimator = prepare(method, problem, job);
            double proofCost = estimator.provenForm().map(Estimator::cost).orElse(Double.NaN);
            return new Result(estimator.estimate(), method, reason, Set.of(), proofCost);
        } catch (Job.TimeUp stopped) {
            return new Result(Answer.unknown(Double.NaN, 0, 0), method, reason, Set.of(), Double.NaN);
        }
    }

    private static Estimator prepare(Method method, Problem problem, Job job) {
        return switch (method) {
            case REDUCTION -> new Reduction(problem, job);
            case ENUMERATION -> new Enumeration(problem, job);
            case MONTE_CARLO -> new MonteCarlo(problem, job);
            case COUPLING -> new Coupling(problem, job);
            case DETERMINISTIC -> new Deterministic(problem, job);
            case RECURSIVE_COUPLING -> new RecursiveCoupling(problem, job);
            case ZONOTOPE -> new Zonotope(problem, job);
            case AUTO -> throw new IllegalArgumentException("auto is a choice among the others");
        };
    }

    /** Returns a method's place in the order in which {@code auto} tries them, or 0 if it is not tried. */
    private static int turn(Method method) {
        return switch (method) {
            case AUTO, RECURSIVE_COUPLING, ZONOTOPE -> 0;
            case ENUMERATION -> 1;
            case MONTE_CARLO -> 2;
            case COUPLING -> 3;
            case DETERMINISTIC -> 4;
            case REDUCTION -> 5;
        };
    }

    private static List<Method> inTurn() {
        return Arrays.stream(Method.values())
                .filter(method -> turn(method) > 0)
                .sorted(Comparator.comparingInt(MethodChoice::turn))
                .toList();
    }

    private static Result equal(Method method) {
        return new Result(Answer.equal(), method, "the equality test found one distribution", Set.of(), Double.NaN);
    }

    Result choose(BooleanSupplier isEqual) {
        try {
            for (Method method : inTurn()) {
                Optional<Result> quick = consider(method);
                if (quick.isPresent()) {
                    return quick.get();
                }
            }
            if (offers.stream().anyMatch(offer -> Double.isInfinite(offer.cost())) && isEqual.getAsBoolean()) {
                return equal(Method.AUTO);
            }
            while (!offers.isEmpty()) {
                Offer offer = offers.remove();
                Optional<Result> result = attempt(
                        offer,
                        allowance(offer),
                        offer.isEmpirical() ? "far cheaper than any proof" : "the cheapest proof");
                if (result.isPresent()) {
                    return result.get();
                }
            }
        } catch (Job.TimeUp stopped) {
            return new Result(
                    Answer.unknown(Double.NaN, 0, 0), current, "the time limit passed first", refused, Double.NaN);
        }
        boolean proven = job.options().guarantee().isPresent();
        throw new RefusalException((proven ? "no proven method" : "no method") + " can handle this pair" + list());
    }

    /** Returns the cost at which a method gives way to the next. */
    private double allowance(Offer offer) {
        Offer next = offers.peek();
        if (next == null) {
            return Double.POSITIVE_INFINITY;
        }
        if (next.isEmpirical() && !offer.revised()) {
            return next.price();
        }
        return SWITCH_RATIO * Math.max(QUICK_NANOS, next.price()) / (offer.isEmpirical() ? PROOF_PREMIUM : 1);
    }

    /** Runs a method that is quick, and files the offer of any other. */
    private Optional<Result> consider(Method method) {
        current = method;
        Offer offer;
        try {
            job.allow(Double.POSITIVE_INFINITY);
            offer = offer(method, Labels.of(method), methods.apply(method));
        } catch (RefusalException refusal) {
            noteRefusal(Labels.of(method), refusal);
            return Optional.empty();
        }
        // Reduction comes last, when the others' costs are known and can set its allowance.
        if (offer.cost() < QUICK_NANOS && method != Method.REDUCTION) {
            return attempt(offer, SWITCH_RATIO * QUICK_NANOS, "quick");
        }
        offers.add(offer);
        offer.estimator()
                .provenForm()
                .ifPresent(proven -> offers.add(offer(method, Labels.of(method) + ", proven", proven)));
        return Optional.empty();
    }

    private Offer offer(Method method, String label, Estimator estimator) {
        Offer offer = new Offer(method, label, estimator, estimator.cost(), false);
        notes.put(label, work(offer.cost()));
        return offer;
    }

    private Optional<Result> attempt(Offer offer, double allowance, String merit) {
        current = offer.method();
        job.allow(allowance);
        try {
            Answer answer = offer.estimator().estimate();
            double proofCost = offers.stream().mapToDouble(Offer::cost).min().orElse(Double.POSITIVE_INFINITY);
            return Optional.of(
                    new Result(answer, current, offer.label() + " was " + merit + list(), refused, proofCost));
        } catch (Job.Overrun overrun) {
            notes.merge(offer.label(), "; after its pilot, " + work(overrun.cost()), String::concat);
            offers.add(new Offer(current, offer.label(), offer.estimator(), overrun.cost(), true));
        } catch (RefusalException refusal) {
            noteRefusal(offer.label(), refusal);
        }
        return Optional.empty();
    }

    private void noteRefusal(String label, RefusalException refusal) {
        refused.add(current);
        notes.put(label, String.valueOf(refusal.getMessage()));
    }

    private static String work(double nanoseconds) {
        if (!Double.isFinite(nanoseconds)) {
            return "it sees no difference";
        }
        return nanoseconds < 1e7
                ? "under 0.01 s of work"
                : String.format(Locale.ROOT, "about %.2g s of work", nanoseconds / 1e9);
    }

    private String list() {
        StringBuilder text = new StringBuilder();
        notes.forEach(
                (label, note) -> text.append("\n  ").append(label).append(": ").append(note));
        return text.toString();
    }
}
