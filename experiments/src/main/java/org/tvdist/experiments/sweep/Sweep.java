package org.tvdist.experiments.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tvdist.Progress;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.job.Workers;

/** Runs the trials that a folder still lacks: accuracy trials in parallel, and timed ones alone, in rounds. */
public final class Sweep {
    private final SweepSpec spec;
    private final Jmh jmh;
    private final Consumer<String> warnings;
    private final Trials trials = new Trials(PluginBuilds.commit());
    private final ForkedTrials forks;
    private final Map<Status, Integer> statuses = new TreeMap<>(Comparator.comparing(Status::name));

    /** The sparsifiers whose first failure has been told. */
    private final Set<String> failing = new HashSet<>();

    /** Progress counts predicted milliseconds, since trials differ a thousandfold. */
    private long weightDone;

    public Sweep(SweepSpec spec, Jmh jmh, Consumer<String> warnings) {
        this.warnings = warnings;
        this.spec = spec;
        this.jmh = jmh;
        forks = new ForkedTrials(jmh, trials);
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
            List<Rounds.Batch> batches = Rounds.of(spec, waiting);
            long[] weights = Arrays.stream(RoughTime.ofTrials(spec, batches, threads))
                    .mapToLong(seconds -> (long) Math.ceil(1000 * seconds))
                    .toArray();
            long total = Arrays.stream(weights).sum();
            Consumer<Row> done = row -> {
                results.add(row);
                progress.report("sweep", count(row, weights[row.whole(Column.TRIAL)]), total);
            };
            for (Rounds.Batch batch : batches) {
                run(batch, threads, done);
            }
            results.retryAdvice().ifPresent(warnings);
        }
        return statuses;
    }

    private void run(Rounds.Batch batch, int threads, Consumer<Row> done) throws IOException {
        List<Integer> numbers = batch.trials();
        if (batch.venue() == Rounds.Venue.FORK) {
            forks.run(numbers.stream().map(spec::trial).toList(), done);
        } else {
            new Workers<>(() -> trials)
                    .run(
                            numbers.size(),
                            batch.venue() == Rounds.Venue.ALONE ? 1 : threads,
                            (own, i) -> done.accept(own.run(spec.trial(numbers.get(i)))));
        }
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
}
