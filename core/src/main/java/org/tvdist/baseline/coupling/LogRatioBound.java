package org.tvdist.baseline.coupling;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.model.Model;
import org.tvdist.network.Networks;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/**
 * A Bayesian network against another of any width, or against a narrow Markov network. The distance is the mean of tanh(|L|/2) under
 * (P + Q)/2, where L = ln P − ln Q. {@link LogRatioTables} bound |L| by a number c that falls with the distance, so those
 * samples are divided by tanh(c/2) (docs/theory.md).
 */
final class LogRatioBound {
    /** Tables that add up to more leave the bound near 1, where it saves nothing, and a {@link MassRatio} with few digits. */
    private static final double LARGEST_UNNORMALISED = 8;

    private final Model p;
    private final Model q;
    private final int[] sizes;
    private final List<LogRatioTables.Table> tables;

    /** What the tables lack of L. */
    private final double constant;

    /** The most that rounding may move L. */
    private final double logError;

    private final double mass;

    private LogRatioBound(Model p, Model q, List<LogRatioTables.Table> tables) {
        this.p = p;
        this.q = q;
        this.tables = tables;
        sizes = Pair.sizes(p.variables());
        double highest = 0;
        double lowest = 0;
        double size = 0;
        for (LogRatioTables.Table table : tables) {
            DoubleSummaryStatistics range = Arrays.stream(table.logs()).summaryStatistics();
            highest += range.getMax();
            lowest += range.getMin();
            size += Math.max(range.getMax(), -range.getMin());
        }
        MassRatio ratio = Kind.of(q) == Kind.MARKOV_NETWORK ? massRatio(size) : new MassRatio(0, 0);
        constant = Math.log1p(ratio.excess());
        double ofConstant = ratio.ulps() == 0 ? 0 : ratio.ulps() * Math.expm1(size) * Math.exp(size);
        // The constant is no larger than the tables together.
        logError = Ulps.toShare(2 * size * (2 * Ulps.FACTOR + Ulps.LOG + Ulps.sum(tables.size())) + ofConstant);
        mass = Math.tanh((Math.max(highest + constant, -lowest - constant) + logError) / 2);
    }

    private MassRatio massRatio(double size) {
        if (size > LARGEST_UNNORMALISED) {
            throw new RefusalException("the networks' factors differ too much for a bound on their ratio");
        }
        return MassRatio.of(Networks.of(p), tables);
    }

    /** Returns the remainder of two models that are products of tables. At most one may be a Markov network. */
    static Remainder of(Model p, Model q) {
        // The samples are the same either way round.
        return Kind.of(p) == Kind.MARKOV_NETWORK ? fromDirected(q, p) : fromDirected(p, q);
    }

    private static Remainder fromDirected(Model p, Model q) {
        return Remainder.inEnoughDigits(digits -> {
            LogRatioBound bound = new LogRatioBound(p, q, LogRatioTables.of(p, q, digits));
            return new Remainder(bound.mass, bound::source);
        });
    }

    private BettingMean.Source source() {
        Density first = Density.of(p);
        Density second = Density.of(q);
        double lookUps = tables.stream()
                .mapToDouble(table -> 4 + 2 * table.scope().length)
                .sum();
        Work work = first.samplingWork()
                .plus(second.samplingWork())
                .times(0.5)
                .plus(Operation.SCALAR_STEP, lookUps)
                .plus(Operation.FUNCTION, 1);
        double rounding =
                logError / 2 / mass + Ulps.toShare(first.samplingUlps() + second.samplingUlps() + Ulps.FACTOR);
        return new BettingMean.Source(
                BettingMean.batchFor(sizes.length), work, rounding, observer -> sampler(first, second, observer));
    }

    private BettingMean.Sampler sampler(Density first, Density second, BettingMean.@Nullable Observer observer) {
        int[] outcome = new int[sizes.length];
        return (values, random) -> {
            for (int i = 0; i < values.length; i++) {
                (random.nextBoolean() ? first : second).sample(outcome, random);
                double logRatio = constant;
                for (LogRatioTables.Table table : tables) {
                    logRatio += table.logs()[Cells.index(table.scope(), sizes, outcome)];
                }
                values[i] = Math.min(1, Math.tanh(Math.abs(logRatio) / 2) / mass);
                if (observer != null) {
                    observer.saw(outcome, values[i]);
                }
            }
        };
    }
}
