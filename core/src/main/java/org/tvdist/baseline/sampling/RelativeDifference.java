package org.tvdist.baseline.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.density.Likelihood;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** Samples of |f − g| / (f + g) under (f + g) / 2, for two densities of equal mass. Their mean is TV(f, g) over that mass. */
public final class RelativeDifference {
    /** Merged tables of both mixtures should stay in the second-level cache. */
    private static final double CACHE_ENTRIES = 60_000;

    private RelativeDifference() {}

    /**
     * Returns the source of samples, given a bound on the mean of |ln f(x)| and of |ln g(x)|. For a distribution,
     * ln(number of outcomes) is such a bound.
     */
    public static BettingMean.Source of(Density f, Density g, double logSize) {
        int batch = BettingMean.batchFor(f.variables());
        // Each density gives half of the draws, so half of its sampling error would do. The rest allows for the
        // rounding of a remainder's mass, which scales the result.
        double rounding = Ulps.toShare(
                f.evaluationUlps(logSize) + g.evaluationUlps(logSize) + f.samplingUlps() + g.samplingUlps());
        // Each density draws half of the outcomes, and both evaluate all of them.
        Work work = f.samplingWork()
                .plus(g.samplingWork())
                .times(0.5)
                .plus(f.evaluationWork())
                .plus(g.evaluationWork())
                .plus(Operation.DRAW, 1)
                .plus(Operation.FUNCTION, 1);
        return new BettingMean.Source(batch, work, rounding, observer -> sampler(f, g, batch, observer));
    }

    /** Returns the joint alphabet up to which variables are merged, where each symbol has this many entries. */
    public static int mergedAlphabet(Pair pair, int entries) {
        double bits = pair.logOutcomes() / Math.log(2);
        int perGroup = 8;
        while (perGroup > 4 && bits / perGroup * (1 << perGroup) * entries > CACHE_ENTRIES) {
            perGroup--;
        }
        return 1 << perGroup;
    }

    private static BettingMean.Sampler sampler(
            Density f, Density g, int batch, BettingMean.@Nullable Observer observer) {
        int[][] outcomes = new int[batch][f.variables()];
        double[] logsOfG = new double[batch];
        Likelihood.Evaluator first = f.evaluator(batch);
        Likelihood.Evaluator second = g.evaluator(batch);
        return (values, random) -> {
            Map<Boolean, List<int[]>> sides =
                    Arrays.stream(outcomes).collect(Collectors.partitioningBy(outcome -> random.nextBoolean()));
            sides.forEach((isFirst, some) -> (isFirst ? f : g).sampleAll(some.toArray(int[][]::new), random));
            first.logs(outcomes, values);
            second.logs(outcomes, logsOfG);
            for (int i = 0; i < batch; i++) {
                double ratio = values[i] == logsOfG[i] ? 1 : Math.exp(-Math.abs(values[i] - logsOfG[i]));
                values[i] = (1 - ratio) / (1 + ratio);
                if (observer != null) {
                    observer.saw(f.states(outcomes[i]), values[i]);
                }
            }
        };
    }
}
