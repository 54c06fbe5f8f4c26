package org.tvdist.baseline.coupling;

import java.util.stream.IntStream;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.job.Memory;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Probabilities;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/**
 * {@link GreedyCoupling} for two Markov chains. All steps share one table, so beside it there is only one number for each step
 * and state: the chance that a path has still to lose a choice.
 */
final class ChainCoupling {
    /** The parts of a transition that are kept and lost, the tables that draw from them, and its ratio. */
    private static final double BYTES_PER_TRANSITION = 200;

    private ChainCoupling() {}

    static Remainder between(Pair pair) {
        MarkovChain p = (MarkovChain) pair.p();
        MarkovChain q = (MarkovChain) pair.q();
        int states = p.start().size();
        Memory.require(
                BYTES_PER_TRANSITION * states * states, "coupling has " + states + " states", "use Method.MONTE_CARLO");
        SequenceOverlap overlap =
                new SequenceOverlap(p, q, IntStream.range(0, states).toArray());
        double mass = overlap.lostMass();
        double logSize = pair.logOutcomes() + Math.abs(Math.log(mass));
        return new Remainder(mass, () -> source(p, q, new SequenceRemainder(overlap, mass), logSize));
    }

    private static BettingMean.Source source(MarkovChain p, MarkovChain q, Density lost, double logSize) {
        int length = lost.variables();
        double[] first = logRatios(p.start(), q.start());
        double[][] later = IntStream.range(0, first.length)
                .mapToObj(s -> logRatios(p.transition().get(s), q.transition().get(s)))
                .toArray(double[][]::new);
        Work work =
                lost.samplingWork().plus(Operation.SCALAR_STEP, 10.0 * length).plus(Operation.FUNCTION, 2);
        // The mass is a sum like a density's, each draw has its own error, and so has each step's ratio.
        double ulps = lost.evaluationUlps(2 * logSize) + lost.samplingUlps() + 4 * Ulps.FACTOR * length;
        return new BettingMean.Source(BettingMean.batchFor(length), work, Ulps.toShare(ulps), observer -> {
            int[] path = new int[length];
            return (values, random) -> {
                for (int i = 0; i < values.length; i++) {
                    lost.sample(path, random);
                    values[i] = GreedyCoupling.value(length, t -> (t == 0 ? first : later[path[t - 1]])[path[t]]);
                    if (observer != null) {
                        observer.saw(path, values[i]);
                    }
                }
            };
        });
    }

    private static double[] logRatios(Probabilities p, Probabilities q) {
        Counter.add(Work.EXACT_DIFFERENCE.plus(Operation.FUNCTION, 1), p.size());
        return IntStream.range(0, p.size())
                .mapToDouble(s ->
                        GreedyCoupling.logRatio(p.get(s).doubleValue(), p.get(s).minus(q.get(s))))
                .toArray();
    }
}
