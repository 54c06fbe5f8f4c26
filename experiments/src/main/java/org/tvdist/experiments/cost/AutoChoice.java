package org.tvdist.experiments.cost;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.sweep.Profile;
import org.tvdist.experiments.sweep.SweepSpec;
import org.tvdist.job.StopSignal;
import org.tvdist.work.Counter;

/**
 * The operations of {@code auto} on one pair and seed, beside those of the best method, since each gives a proof.
 *
 * @param best the method with the fewest operations, or nothing if none finished within the limit
 */
public record AutoChoice(Estimate auto, Optional<Estimate> best) {
    /** Returns the settings of every pair on the maps of the built-in report. */
    public static List<Row> mapCells() throws IOException {
        SweepSpec spec = Profile.FULL.spec();
        return IntStream.range(0, spec.size())
                .mapToObj(spec::trial)
                .filter(trial -> trial.plots().contains(Plot.MAP))
                .map(trial -> trial.only(
                        List.of(Column.FAMILY, Column.N, Column.K, Column.Q, Column.DISTANCE, Column.INSTANCE_SEED)))
                .distinct()
                .toList();
    }

    /**
     * Returns {@code auto}'s result beside the best method's. Each method is stopped once it has used the given share
     * of {@code auto}'s operations.
     */
    public static AutoChoice measure(Instance pair, long seed, double share) {
        Options options = Options.defaults().withThreads(1).withSeed(seed);
        Estimate auto = TotalVariation.between(pair.p(), pair.q(), options);
        Stream<Options> methods = Arrays.stream(Method.values())
                .filter(method -> method != Method.AUTO)
                .map(options::withMethod);
        return new AutoChoice(
                auto,
                methods.flatMap(each -> within(share * auto.operations(), pair, each).stream())
                        .min(Comparator.comparingLong(Estimate::operations)));
    }

    private static Optional<Estimate> within(double operations, Instance pair, Options options) {
        Counter.Mark start = Counter.mark();
        StopSignal limit = new StopSignal() {
            @Override
            public void report(String stage, long done, long total) {}

            @Override
            public boolean isRaised() {
                return start.since().operations() > operations;
            }
        };
        try {
            return Optional.of(TotalVariation.between(pair.p(), pair.q(), options.withProgress(limit)))
                    .filter(estimate -> estimate.converged() && estimate.operations() <= operations);
        } catch (RefusalException unfit) {
            return Optional.empty();
        }
    }

    /** Returns {@code auto}'s operations over the best method's, or NaN if there is none. */
    public double ratio() {
        return best.map(other -> (double) auto.operations() / other.operations())
                .orElse(Double.NaN);
    }
}
