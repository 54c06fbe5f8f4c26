package org.tvdist;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tvdist.baseline.coupling.RejectionWitnesses;
import org.tvdist.baseline.enumeration.EnumeratedWitnesses;
import org.tvdist.exact.DecimalDensity;
import org.tvdist.exact.Problem;
import org.tvdist.job.CostAllowance;
import org.tvdist.job.Job;
import org.tvdist.job.WitnessSampler;
import org.tvdist.model.Ratio;
import org.tvdist.model.Variable;
import org.tvdist.numeric.WideDouble;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.WalkedWitnesses;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.TimeUp;

/** Draws the witnesses of a result. Methods that sum have no samples, so the cheapest way to draw is taken, whatever ran. */
final class Witnesses {
    /** A sampler that needs fewer operations is taken at once. */
    private static final double QUICK = 0.5 * Operation.PER_SECOND;

    /** No more than this is spent, unless the estimate came from such samples, and so took longer. */
    private static final double MOST_SPENT = 60 * Operation.PER_SECOND;

    private Witnesses() {}

    /** Returns the witnesses. If there are none although the distance is above 0, a warning says why. */
    static List<Witness> draw(Problem problem, Job job, MethodChoice.Result result, List<String> warnings) {
        int count = job.options().witnesses();
        double distance = result.answer().value();
        if (count == 0 || !(distance > 0) || result.answer().isBelowRange()) {
            return List.of();
        }
        try {
            job.allow(CostAllowance.UNLIMITED);
            Stop.check();
            return describe(
                    problem.pair(), choose(problem, job, result).draw(count), DecimalDensity.digitsFor(distance));
        } catch (RefusalException refusal) {
            warnings.add("the witnesses are left out: " + refusal.getMessage());
        } catch (TimeUp stopped) {
            warnings.add("the witnesses are left out: the time limit has passed");
        }
        return List.of();
    }

    /** Returns the cheapest sampler of witnesses. Reduction's draws are only nearly in proportion, so it comes last. */
    private static WitnessSampler choose(Problem problem, Job job, MethodChoice.Result result) {
        Pair pair = problem.pair();
        double distance = result.answer().value();
        int count = job.options().witnesses();
        List<Supplier<WitnessSampler>> ways = List.of(
                () -> RejectionWitnesses.plain(pair, job, distance),
                () -> new EnumeratedWitnesses(pair, job, distance),
                () -> RejectionWitnesses.coupled(pair, job, distance),
                () -> new WalkedWitnesses(problem, job));
        List<WitnessSampler> slow = new ArrayList<>();
        for (Supplier<WitnessSampler> way : ways) {
            Optional<WitnessSampler> fitting = ifItFits(way);
            if (fitting.isPresent() && fitting.get().cost(count) < QUICK) {
                return fitting.get();
            }
            fitting.ifPresent(slow::add);
        }
        boolean sampled = result.method() == Method.MONTE_CARLO || result.method() == Method.COUPLING;
        return slow.stream()
                .filter(way -> way.cost(count) < (sampled ? Job.LONGEST : MOST_SPENT))
                .min(Comparator.comparingDouble(way -> way.cost(count)))
                .orElseThrow(() -> new RefusalException("drawing them would take over a minute"));
    }

    private static Optional<WitnessSampler> ifItFits(Supplier<WitnessSampler> way) {
        try {
            return Optional.of(way.get());
        } catch (RefusalException unfit) {
            return Optional.empty();
        }
    }

    private static List<Witness> describe(Pair pair, List<int[]> outcomes, MathContext digits) {
        Function<int[], BigDecimal> ofP = DecimalDensity.of(pair.p(), digits);
        Function<int[], BigDecimal> ofQ = DecimalDensity.of(pair.q(), digits);
        List<Variable> variables = pair.shownVariables();
        List<Witness> witnesses = new ArrayList<>();
        for (int[] outcome : outcomes) {
            Map<String, String> states = new LinkedHashMap<>();
            IntStream.range(0, variables.size())
                    .forEach(v ->
                            states.put(variables.get(v).name(), variables.get(v).label(outcome[v])));
            BigDecimal p = ofP.apply(outcome);
            BigDecimal q = ofQ.apply(outcome);
            double logP = WideDouble.of(Ratio.of(p)).log();
            double logQ = WideDouble.of(Ratio.of(q)).log();
            double logRatio = Math.abs(logP - logQ) < 0.5
                    ? Math.log1p(p.subtract(q, digits).divide(q, digits).doubleValue())
                    : logP - logQ;
            witnesses.add(new Witness(states, logP, logQ, logRatio));
        }
        return List.copyOf(witnesses);
    }
}
