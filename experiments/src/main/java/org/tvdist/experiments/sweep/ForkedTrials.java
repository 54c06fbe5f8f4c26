package org.tvdist.experiments.sweep;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;

/** Runs trials in a JMH fork, and passes each row on as it ends. A fork that dies or hangs costs one trial, and a new one does the rest. */
final class ForkedTrials {
    /** JMH's exit status when its fork has failed. With any other, JMH itself was stopped, as by Ctrl-C. */
    private static final int FORK_FAILED = 1;

    private final Jmh jmh;
    private final Trials history;

    /** A result for each pair whose reference is known, since one can take a minute to find again. */
    private final Map<Row, Row> references = new HashMap<>();

    ForkedTrials(Jmh jmh, Trials history) {
        this.jmh = jmh;
        this.history = history;
    }

    void run(List<Row> trials, Consumer<Row> done) throws IOException {
        Deque<Row> waiting = new ArrayDeque<>();
        for (Row trial : trials) {
            history.skipped(history.withOrigin(trial)).ifPresentOrElse(done, () -> waiting.add(trial));
        }
        while (!waiting.isEmpty()) {
            Path file = ForkLink.send(waiting.stream().map(this::withReference).toList());
            Process process = jmh.start(file, waiting.size());
            try {
                follow(process, waiting, done);
            } finally {
                killFork(process);
                Files.deleteIfExists(file);
            }
        }
    }

    private Row withReference(Row trial) {
        Row known = references.get(trial.only(InstanceCache.KEY));
        return known == null || trial.has(Column.NO_REFERENCE)
                ? trial
                : trial.with(Column.REFERENCE, known.text(Column.REFERENCE))
                        .with(Column.REFERENCE_SE, known.text(Column.REFERENCE_SE));
    }

    /** Takes trials from the queue as their results come, until JMH ends. */
    private void follow(Process process, Deque<Row> waiting, Consumer<Row> done) throws IOException {
        boolean hasStarted = false;
        String cause = "";
        CompletableFuture<Void> alarm = alarm(process, waiting);
        BufferedReader output = process.inputReader();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            hasStarted |= line.contains(ForkLink.STARTED);
            Optional<Row> result = ForkLink.result(line);
            if (result.isPresent()) {
                alarm.cancel(false);
                accept(waiting.remove(), result.get(), done);
                alarm = alarm(process, waiting);
                cause = "";
            } else if (cause.isEmpty() && line.matches(".*(Error|Exception|<forked VM failed).*")) {
                cause = line.replaceFirst("^Iteration +\\d+: ", "").strip();
            }
        }
        boolean hasHung = !alarm.cancel(false);
        int status = process.onExit().join().exitValue();
        if (waiting.isEmpty()) {
            return;
        }
        if (!hasStarted || status != FORK_FAILED) {
            throw new RefusalException("JMH " + (hasStarted ? "was stopped" : "did not start")
                    + (cause.isEmpty() ? "" : ": " + cause) + "; earlier rows are kept, and the same command resumes");
        }
        Row trial = waiting.remove();
        Row lost = history.withOrigin(trial)
                .with(Status.FAILED)
                .with(Column.MESSAGE, hasHung ? "the JMH fork hung, and was killed" : "the JMH fork ended: " + cause);
        accept(trial, lost, done);
    }

    private void accept(Row trial, Row result, Consumer<Row> done) {
        history.note(result);
        if (result.has(Column.REFERENCE_SE)) {
            references.put(trial.only(InstanceCache.KEY), result);
        }
        done.accept(result);
    }

    /** Returns a future that kills the fork when the next trial is overdue, unless it is cancelled first. */
    private CompletableFuture<Void> alarm(Process process, Deque<Row> waiting) {
        long limit = waiting.isEmpty() ? 0 : (long) (1000 * waiting.element().number(Column.TIME_LIMIT));
        return CompletableFuture.runAsync(
                () -> killFork(process),
                CompletableFuture.delayedExecutor(jmh.patience().toMillis() + limit, TimeUnit.MILLISECONDS));
    }

    /** JMH then ends by itself, and removes its files. */
    private static void killFork(Process process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
}
