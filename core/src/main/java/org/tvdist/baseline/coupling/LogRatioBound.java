package org.tvdist.baseline.coupling;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/**
 * Two Bayesian networks of any width, with arcs in any direction. The distance is the mean of tanh(|L|/2) under
 * (P + Q)/2, where L = ln P − ln Q. {@link LogRatioTables} bound |L| by a number c that falls with the distance, so those
 * samples are divided by tanh(c/2) (docs/theory.md).
 */
final class LogRatioBound {
    private final BayesianNetwork p;
    private final BayesianNetwork q;
    private final int[] sizes;
    private final List<LogRatioTables.Table> tables;

    /** The most that rounding may move a sum of one cell from each table. */
    private final double logError;

    private final double mass;

    private LogRatioBound(BayesianNetwork p, BayesianNetwork q, List<LogRatioTables.Table> tables) {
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
        logError = size * Ulps.toShare(2 * Ulps.FACTOR + Ulps.LOG + Ulps.sum(tables.size()));
        mass = Math.tanh((Math.max(highest, -lowest) + logError) / 2);
    }

    static Remainder of(BayesianNetwork p, BayesianNetwork q) {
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
                double logRatio = 0;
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
