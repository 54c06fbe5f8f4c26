package org.tvdist.experiments.sweep;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.tvdist.contract.Watchdog;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;

/** The calls of plug-ins that a sweep has left behind. Each that still runs takes a core from the later trials. Thread-safe. */
final class AbandonedCalls {
    /** One call that hangs may be due to its input. A plug-in with this many is not called again. */
    private static final int MOST_RUNNING = 2;

    private static final String LEFT_BEHIND = "left behind: ";

    private record Call(String sparsifier, Watchdog.LeftBehind state) {}

    private final Queue<Call> calls = new ConcurrentLinkedQueue<>();

    /** Returns the row of a trial whose call has not returned, and remembers the call. */
    Row add(Row trial, Watchdog.LeftBehind call, String message) {
        calls.add(new Call(trial.text(Column.SPARSIFIER), call));
        return trial.with(Status.TIMEOUT).with(Column.MESSAGE, LEFT_BEHIND + message);
    }

    /** Returns whether a row is one that {@link #add} made, here or in another process. */
    static boolean isLeftBehind(Row row) {
        return row.text(Column.MESSAGE).startsWith(LEFT_BEHIND);
    }

    /** Returns the row of a trial that must not run, since its plug-in would take yet another core. */
    Optional<Row> refusal(Row trial) {
        String name = trial.text(Column.SPARSIFIER);
        long running = calls.stream()
                .filter(call -> call.sparsifier.equals(name) && call.state.isRunning())
                .count();
        return running < MOST_RUNNING
                ? Optional.empty()
                : Optional.of(trial.with(Status.FAILED)
                        .with(
                                Column.MESSAGE,
                                "not run, since " + running + " calls of the sparsifier '" + name
                                        + "' have not returned"));
    }

    /** Returns a row with a remark, if its time may be too high. */
    Row withRemark(Row row) {
        return !row.is(Timing.NONE)
                        && !row.has(Column.MESSAGE)
                        && calls.stream().anyMatch(call -> call.state.isRunning())
                ? row.with(Column.MESSAGE, "timed beside a call of a plug-in that has not returned")
                : row;
    }
}
