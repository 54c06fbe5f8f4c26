package org.tvdist.baseline.coupling;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.baseline.sampling.MonteCarlo;
import org.tvdist.exact.DecimalDensity;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.job.WitnessSampler;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;

/**
 * Draws by rejection from the samples of Monte Carlo or coupling: an outcome is kept with a chance equal to its sample.
 * Some couplings see only where the first model is the larger, so each side is drawn with its model first.
 */
public final class RejectionWitnesses implements WitnessSampler {
    /** It gives up after this many times the samples expected, since the distance that it was told may be a poor guess. */
    private static final double PATIENCE = 30;

    private final Pair pair;
    private final Job job;
    private final double distance;
    private final Function<Pair, Remainder> remainders;
    private final double mass;
    private final BettingMean.Source first;

    private RejectionWitnesses(Pair pair, Job job, double distance, Function<Pair, Remainder> remainders) {
        this.pair = pair;
        this.job = job;
        this.distance = distance;
        this.remainders = remainders;
        Remainder remainder = remainders.apply(pair);
        mass = remainder.mass();
        first = remainder.source().get();
    }

    public static RejectionWitnesses plain(Pair pair, Job job, double distance) {
        return new RejectionWitnesses(
                pair, job, distance, ordered -> new Remainder(1, () -> MonteCarlo.source(ordered)));
    }

    public static RejectionWitnesses coupled(Pair pair, Job job, double distance) {
        return new RejectionWitnesses(
                pair, job, distance, ordered -> new Coupling(new Problem(ordered), job).remainder());
    }

    private double samplesForOneSide(int count) {
        return 2.0 * count * mass / distance;
    }

    @Override
    public double cost(int count) {
        return 2 * samplesForOneSide(count) * first.cost();
    }

    @Override
    public List<int[]> draw(int count) {
        MathContext digits = DecimalDensity.digitsFor(distance);
        Function<int[], BigDecimal> p = DecimalDensity.of(pair.p(), digits);
        Function<int[], BigDecimal> q = DecimalDensity.of(pair.q(), digits);
        ToIntFunction<int[]> side = outcome -> p.apply(outcome).compareTo(q.apply(outcome));
        List<int[]> drawn = draw(first, count, outcome -> side.applyAsInt(outcome) > 0, job.random("witness", 0));
        BettingMean.Source second =
                remainders.apply(pair.with(pair.q(), pair.p())).source().get();
        drawn.addAll(draw(second, count, outcome -> side.applyAsInt(outcome) < 0, job.random("witness", 1)));
        return drawn;
    }

    private List<int[]> draw(BettingMean.Source source, int count, Predicate<int[]> isOnSide, SplittableRandom random) {
        List<int[]> drawn = new ArrayList<>();
        BettingMean.Sampler sampler = source.samplers().apply((outcome, value) -> {
            if (drawn.size() < count && random.nextDouble() < value && isOnSide.test(outcome)) {
                drawn.add(outcome.clone());
            }
        });
        double[] values = new double[source.batch()];
        for (long seen = 0; drawn.size() < count && seen < PATIENCE * samplesForOneSide(count); seen += values.length) {
            sampler.fill(values, random);
            Counter.add(source.work(), values.length);
        }
        return drawn;
    }
}
