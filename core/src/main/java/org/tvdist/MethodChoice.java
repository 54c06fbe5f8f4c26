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
import java.util.function.ToDoubleFunction;
import org.tvdist.baseline.coupling.Coupling;
import org.tvdist.baseline.deterministic.Deterministic;
import org.tvdist.baseline.enumeration.Enumeration;
import org.tvdist.baseline.recursive.RecursiveCoupling;
import org.tvdist.baseline.sampling.MonteCarlo;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.CostAllowance;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.network.Conditionals;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.Reduction;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.TimeUp;
import org.tvdist.zonotope.Zonotope;

/**
 * Runs a method, or finds the cheapest proof. A method that exceeds its {@link CostAllowance} is
 * suspended, and competes again at its new cost. Costs are counted operations, never the clock, so a seed repeats the
 * choice.
 */
final class MethodChoice {
    /** An exact sum is preferred to any estimate if it needs fewer operations than this. */
    private static final double AFFORDABLE_SUM = 0.2 * Operation.PER_SECOND;

    /** Setting up another method costs about this many times as much as all those before it. */
    private static final double SET_UP_GROWTH = 2;

    /**
     * A method whose cost is only a guess competes at no more than this many times its pilot. So it is measured where that adds
     * little to the next best method, and gives way if the guess was right.
     */
    private static final double PILOTS_PER_OFFER = 3;

    /**
     * What was found.
     *
     * @param refused the methods that were tried first and did not fit
     * @param proofCost for an empirical answer, the predicted operations of a proof; otherwise NaN
     */
    record Result(Answer answer, Method method, String reason, Set<Method> refused, double proofCost) {}

    /** A method that is set up, with its predicted operations. */
    private record Offer(Method method, Estimator estimator, double cost) {
        String label() {
            return Labels.of(method);
        }
    }

    private final Function<Method, Estimator> methods;
    private final Job job;
    private final Queue<Offer> offers =
            new PriorityQueue<>(Comparator.comparingDouble(Offer::cost).thenComparing(Offer::label));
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
            return new MethodChoice(each -> prepare(each, problem, job), job)
                    .choose(problem::isKnownEqual, each -> leastCost(each, problem.pair()));
        }
        try {
            Estimator estimator = prepare(method, problem, job);
            Answer answer = estimator.estimate();
            double proofCost = answer.guarantee() == Guarantee.EMPIRICAL
                    ? Stop.never(() -> Counter.without(estimator::proofCost))
                    : Double.NaN;
            return new Result(answer, method, "it was asked for", Set.of(), proofCost);
        } catch (TimeUp stopped) {
            return stopped(method, Set.of());
        }
    }

    /** Returns the result of a job that was stopped before anything was known. */
    static Result stopped(Method method, Set<Method> refused) {
        return new Result(Answer.unknown(Double.NaN, 0, 0), method, "the time limit passed first", refused, Double.NaN);
    }

    /** Returns operations that a method needs at the least, known without setting it up. */
    private static double leastCost(Method method, Pair pair) {
        return switch (method) {
            case REDUCTION -> Reduction.leastCost(pair);
            case MONTE_CARLO -> Conditionals.cost(pair);
            default -> 0;
        };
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

    /**
     * Returns the result of the first method that finishes within its allowance.
     *
     * @param leastCost gives the operations that a method needs at the least
     */
    Result choose(BooleanSupplier isEqual, ToDoubleFunction<Method> leastCost) {
        try {
            for (Method method : inTurn()) {
                Optional<Result> quick = offers.isEmpty()
                        ? Optional.empty()
                        : attemptIfBelow(Math.max(SET_UP_GROWTH * job.operations(), leastCost.applyAsDouble(method)));
                if (quick.isEmpty()) {
                    setUp(method);
                    quick = method == Method.ENUMERATION ? attemptIfBelow(AFFORDABLE_SUM) : quick;
                }
                if (quick.isPresent()) {
                    return quick.get();
                }
            }
            if (offers.stream().anyMatch(offer -> Double.isInfinite(offer.cost())) && isEqual.getAsBoolean()) {
                return equal(Method.AUTO);
            }
            while (!offers.isEmpty()) {
                Offer offer = offers.remove();
                double nextCost = offers.isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : offers.element().cost();
                Optional<Result> result = attempt(offer, nextCost, "the cheapest proof");
                if (result.isPresent()) {
                    return result.get();
                }
            }
        } catch (TimeUp stopped) {
            return stopped(current, refused);
        }
        throw new RefusalException("no proven method can handle this pair" + list());
    }

    /** Returns the result of the cheapest offer, if that costs too little for another method to be worth setting up. */
    private Optional<Result> attemptIfBelow(double limit) {
        if (offers.isEmpty() || !(offers.element().cost() < limit)) {
            return Optional.empty();
        }
        return attempt(offers.remove(), limit, "quick");
    }

    /** Records a method's offers, or its refusal. */
    private void setUp(Method method) {
        current = method;
        job.allow(CostAllowance.UNLIMITED);
        try {
            Estimator estimator = methods.apply(method);
            double cost = estimator.cost();
            notes.put(Labels.of(method), work(cost));
            offers.add(new Offer(method, estimator, Math.min(cost, PILOTS_PER_OFFER * estimator.pilotCost())));
        } catch (RefusalException refusal) {
            noteRefusal(Labels.of(method), refusal);
        }
    }

    private Optional<Result> attempt(Offer offer, double nextCost, String merit) {
        current = offer.method();
        job.allow(new CostAllowance(offer.cost(), nextCost));
        // Reduction announces its own proof, once a small pass has measured it.
        if (current != Method.REDUCTION && offer.cost() <= Job.LONGEST) {
            job.announceProof(
                    offer.cost(),
                    refused.contains(Method.REDUCTION) ? "" : "Schedule.ADAPTIVE may be quicker, without a theorem");
        }
        try {
            Answer answer = offer.estimator().estimate();
            return Optional.of(
                    new Result(answer, current, offer.label() + " was " + merit + list(), refused, Double.NaN));
        } catch (Job.Overrun overrun) {
            notes.merge(offer.label(), "; once it had started, " + work(overrun.cost()), String::concat);
            offers.add(new Offer(current, offer.estimator(), overrun.cost()));
        } catch (RefusalException refusal) {
            noteRefusal(offer.label(), refusal);
        }
        return Optional.empty();
    }

    private void noteRefusal(String label, RefusalException refusal) {
        refused.add(current);
        notes.put(label, String.valueOf(refusal.getMessage()));
    }

    private static String work(double operations) {
        if (!Double.isFinite(operations)) {
            return "it sees no difference";
        }
        double seconds = operations / Operation.PER_SECOND;
        return seconds < 0.01 ? "under 0.01 s of work" : String.format(Locale.ROOT, "about %.2g s of work", seconds);
    }

    private String list() {
        StringBuilder text = new StringBuilder();
        notes.forEach(
                (label, note) -> text.append("\n  ").append(label).append(": ").append(note));
        return text.toString();
    }
}
