package org.tvdist.experiments.sweep;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.contract.Breach;
import org.tvdist.contract.Watchdog;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.JoinPairs;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.sweep.Measurements.Outcome;
import org.tvdist.experiments.sweep.Measurements.TimedWork;
import org.tvdist.work.TimeUp;

/** Sets up and runs trials in this process. A time-out, a refusal or a failure becomes the row's status. Thread-safe. */
public final class Trials {
    private final String commit;
    private final String jvm = Provenance.jvm();
    private final String cpu = Provenance.cpu();
    private final Measurements measurements = new Measurements();
    private final WarmUps warmUps = new WarmUps();
    private final AbandonedCalls abandoned = new AbandonedCalls();

    /** The cells that have had a time-out. */
    private final Set<String> givenUp = ConcurrentHashMap.newKeySet();

    /** A trial that is set up and warm, so that only its {@link #call} needs timing. */
    public final class Ready {
        private final Row trial;
        private final TimedWork work;
        private Outcome outcome;

        private Ready(Row trial, TimedWork work) {
            this.trial = trial;
            this.work = work;
            outcome = () -> trial;
        }

        public void call() {
            try {
                outcome = work.run();
            } catch (RuntimeException | OutOfMemoryError failure) {
                outcome = () -> failed(trial, failure);
            }
        }

        /** Returns the trial with its result. If that has an estimate, it gets the seconds that the call took. */
        public Row finish(double seconds) {
            Row row;
            try {
                row = outcome.row();
            } catch (RuntimeException | OutOfMemoryError failure) {
                row = failed(trial, failure);
            }
            note(row);
            return row.has(Column.ESTIMATE) ? abandoned.withRemark(row).with(Column.SECONDS, seconds) : row;
        }
    }

    public Trials(String commit) {
        this.commit = commit;
    }

    /** Returns the trial with its result, timed by this process's own clock. */
    public Row run(Row asked) {
        Ready ready = prepare(asked);
        long start = System.nanoTime();
        ready.call();
        return ready.finish((System.nanoTime() - start) / 1e9);
    }

    /** Makes a trial's instance and reference, and warms up its code if it is timed. */
    public Ready prepare(Row asked) {
        Row trial = withOrigin(asked);
        Optional<Row> notRun = skipped(trial);
        if (notRun.isPresent()) {
            return decided(notRun.get());
        }
        try {
            Options options = options(trial).withSeed(trial.seed(Column.SEED));
            // The first set-up makes the instance, which must not use up the warm-up's time.
            TimedWork work = measurements.setUp(trial, options);
            warmUps.before(
                    trial, options, other -> measurements.setUp(trial, other).run());
            return new Ready(trial, work);
        } catch (RuntimeException | OutOfMemoryError failure) {
            return decided(failed(trial, failure));
        }
    }

    /** Returns a trial that has its row already, and so nothing to time. */
    private Ready decided(Row result) {
        Outcome outcome = () -> result;
        return new Ready(result, () -> outcome);
    }

    Row withOrigin(Row trial) {
        return trial.with(Column.COMMIT, commit).with(Column.JVM, jvm).with(Column.CPU, cpu);
    }

    /** Returns the row of a trial that is not to be run, after what earlier ones have shown. */
    Optional<Row> skipped(Row trial) {
        return givenUp.contains(trial.cell())
                ? Optional.of(
                        trial.with(Status.TIMEOUT).with(Column.MESSAGE, "not run, since another repetition timed out"))
                : abandoned.refusal(trial);
    }

    /** Takes note of a result, which may come from another process. */
    void note(Row result) {
        if (result.has(Column.GIVE_UP) && result.is(Status.TIMEOUT)) {
            givenUp.add(result.cell());
        }
    }

    private Row failed(Row trial, Throwable failure) {
        if (failure instanceof CancellationException interrupted) {
            // No result, so the trial is left for the next sweep.
            throw interrupted;
        }
        if (failure instanceof TimeUp || failure.getCause() instanceof TimeUp) {
            return trial.with(Status.TIMEOUT);
        }
        if (!(failure instanceof RefusalException refusal)) {
            return trial.with(Status.FAILED).with(Column.MESSAGE, failure);
        }
        String message = String.valueOf(refusal.getMessage());
        if (refusal.getCause() instanceof Watchdog.LeftBehind call) {
            return abandoned.add(trial, call, message);
        }
        return trial.with(Breach.behind(refusal).isPresent() ? Status.FAILED : Status.REFUSED)
                .with(Column.MESSAGE, message);
    }

    /** Returns the pair that a cell's settings stand for. */
    public static Instance generate(Row cell) {
        Shape shape = new Shape(
                cell.whole(Column.N),
                cell.whole(Column.K),
                cell.whole(Column.Q),
                cell.number(Column.DISTANCE),
                cell.seed(Column.INSTANCE_SEED));
        return cell.word(Column.FAMILY, Family.class).generate(shape);
    }

    /** Returns the options that a cell's settings stand for. */
    public static Options options(Row cell) {
        Options options = Options.defaults()
                .withEpsilon(cell.number(Column.EPSILON))
                .withEta(cell.number(Column.ETA))
                .withThreads(cell.whole(Column.THREADS))
                .withAllPairs(cell.is(JoinPairs.ALL));
        options = cell.has(Column.SPARSIFIER)
                ? options.withSparsifier(cell.text(Column.SPARSIFIER))
                : options.withMethod(cell.word(Column.METHOD, Method.class));
        options =
                cell.has(Column.SCHEDULE) ? options.withSchedule(cell.word(Column.SCHEDULE, Schedule.class)) : options;
        options =
                cell.has(Column.TIME_LIMIT) ? options.withTimeLimit(duration(cell.number(Column.TIME_LIMIT))) : options;
        options = cell.has(Column.CONSTANT) ? options.withConstant(cell.number(Column.CONSTANT)) : options;
        return cell.has(Column.ROW_BUDGET) ? options.withRows(cell.whole(Column.ROW_BUDGET)) : options;
    }

    static Duration duration(double seconds) {
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }
}
