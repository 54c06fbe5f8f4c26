package org.tvdist.experiments.sweep;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.contract.Watchdog;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Timing;
import org.tvdist.work.TimeUp;

/** Runs a timed trial's code beforehand, until the JIT compiler has had time for it. Each JVM needs its own instance. Thread-safe. */
final class WarmUps {
    /** Seconds before a contender's first trial, and before that of each later cell. */
    private static final double OF_CONTENDER = 1;

    private static final double OF_CELL = 0.2;

    private final Set<Row> warmed = ConcurrentHashMap.newKeySet();

    /** Returns the seconds of warm-up that a trial needs, and counts them as done. */
    double claim(Row trial) {
        // Fixed rows run the same code at every budget, and so do the instances of a cell.
        Row cell = trial.with(Column.ROW_BUDGET, "").with(Column.INSTANCE_SEED, "");
        if (trial.timing() == Timing.NONE || !warmed.add(cell.only(Column.GRID))) {
            return 0;
        }
        return warmed.add(trial.only(List.of(Column.MEASURE, Column.METHOD, Column.SPARSIFIER)))
                ? OF_CONTENDER
                : OF_CELL;
    }

    /** Warms a trial up, with a new seed for each run. Otherwise the JIT compiler specialises the code, and deoptimises it in the trial. */
    void before(Row trial, Options options, Consumer<Options> run) {
        double seconds = claim(trial);
        long start = System.nanoTime();
        try {
            for (long seed = 0; System.nanoTime() - start < seconds * 1e9; seed++) {
                run.accept(Watchdog.forWarmUp(options, Trials.duration(seconds)).withSeed(seed));
            }
        } catch (TimeUp | RefusalException ended) {
            // The trial itself will show any other cause.
            if (ended.getCause() instanceof Watchdog.LeftBehind) {
                throw ended;
            }
        }
    }
}
