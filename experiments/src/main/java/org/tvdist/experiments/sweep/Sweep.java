package org.tvdist.experiments.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;
import org.tvdist.job.Workers;

/** Runs the trials that a folder still lacks: accuracy trials in parallel, and timed ones alone, in rounds. */
public final class Sweep {
    private final SweepSpec spec;
    private final Jmh jmh;
    private final Consumer<String> warnings;
    private final Trials trials = new Trials(PluginBuilds.commit());
    private final Map<Status, Integer> statuses = new TreeMap<>(Comparator.comparing(Status::name));

    /** The sparsifiers whose first failure has been told. */
    private final Set<String> failing = new HashSet<>();

    /** Progress counts predicted milliseconds, since trials differ a thousandfold. */
    private long weightDone;

    public Sweep(SweepSpec spec, Jmh jmh, Consumer<String> warnings) {
        this.warnings = warnings;
        this.spec = spec;
        this.jmh = jmh;
    }

    /** Returns how many new rows have each status. With {@code retry}, failed and refused trials run again. */
    public Map<Status, Integer> run(Path folder, Scope scope, boolean retry, int threads, Progress progress)
            throws IOException {
        int[] chosen = scope.trials(spec);
        if (spec.usesJmh()) {
            jmh.requirePresent();
        }
        try (ResultsFile results = new ResultsFile(folder, spec, warnings)) {
            if (retry) {
                results.forgetFailures(chosen);
            }
            int[] waiting =
                    Arrays.stream(chosen).filter(trial -> !results.has(trial)).toArray();
            long total = Arrays.stream(waiting)
                    .mapToLong(trial -> weight(trial, threads))
                    .sum();
            for (Rounds.Batch batch : Rounds.of(spec, waiting)) {
                new Workers<>(() -> results).run(batch.trials().size(), batch.alone() ? 1 : threads, (file, i) -> {
                    int trial = batch.trials().get(i);
                    Row row = timed(trials.run(spec.trial(trial)));
                    file.add(row);
                    progress.report("sweep", count(row, weight(trial, threads)), total);
                });
            }
            results.retryAdvice().ifPresent(warnings);
        }
        return statuses;
    }

    private long weight(int trial, int threads) {
        return (long) Math.ceil(1000 * RoughTime.seconds(spec, trial, threads));
    }

    private synchronized long count(Row row, long weight) {
        statuses.merge(row.status(), 1, Integer::sum);
        if ((row.is(Status.FAILED) || AbandonedCalls.isLeftBehind(row)) && failing.add(row.text(Column.SPARSIFIER))) {
            warnings.accept("trial " + row.text(Column.TRIAL) + " gave no result, and the sweep goes on: "
                    + row.text(Column.MESSAGE));
        }
        weightDone += weight;
        return weightDone;
    }

    private Row timed(Row row) {
        try {
            return row.is(Timing.JMH) && row.is(Status.OK)
                    ? jmh.time(row, Jmh.forks(spec.cellSize(row.whole(Column.TRIAL))))
                    : row;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RefusalException("the sweep was interrupted; the same command resumes it", e);
        }
    }
}
