package org.tvdist.experiments.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Timing;
import org.tvdist.job.Job;

/**
 * The order in which a sweep runs its trials. A machine's speed drifts, so a timed study runs in rounds: one repetition of every
 * cell, in shuffled order (Abedi and Brecht, 2017). Rivals on one pair stay next to each other.
 */
final class Rounds {
    /** Trials in their order, which run either one at a time or side by side. */
    record Batch(boolean alone, List<Integer> trials) {}

    /** A trial with its sort keys. They come from the spec alone, so a sweep that resumes keeps the order. */
    private record Turn(int trial, int round, long pair, long seed) {}

    private Rounds() {}

    static List<Batch> of(SweepSpec spec, int[] trials) {
        List<Batch> batches = new ArrayList<>();
        Map<String, Batch> timedStudies = new HashMap<>();
        for (int number : trials) {
            Row trial = spec.trial(number);
            Batch batch = runsAlone(trial)
                    ? timedStudies.computeIfAbsent(trial.text(Column.STUDY), study -> append(batches, true))
                    : openBatch(batches);
            batch.trials.add(number);
        }
        batches.replaceAll(batch -> batch.alone ? new Batch(true, shuffled(spec, batch.trials)) : batch);
        return batches;
    }

    static boolean runsAlone(Row trial) {
        return !trial.is(Timing.NONE) || trial.whole(Column.THREADS) > 1;
    }

    private static Batch openBatch(List<Batch> batches) {
        return batches.isEmpty() || batches.get(batches.size() - 1).alone
                ? append(batches, false)
                : batches.get(batches.size() - 1);
    }

    private static Batch append(List<Batch> batches, boolean alone) {
        Batch batch = new Batch(alone, new ArrayList<>());
        batches.add(batch);
        return batch;
    }

    private static List<Integer> shuffled(SweepSpec spec, List<Integer> trials) {
        return trials.stream()
                .map(number -> turn(spec.trial(number)))
                .sorted(Comparator.comparingInt(Turn::round)
                        .thenComparingLong(Turn::pair)
                        .thenComparingLong(Turn::seed))
                .map(Turn::trial)
                .toList();
    }

    private static Turn turn(Row trial) {
        int round = trial.whole(Column.REPETITION);
        long pair = trial.only(Column.PAIR).values().toString().hashCode();
        return new Turn(trial.whole(Column.TRIAL), round, Job.derive(pair, round), trial.seed(Column.SEED));
    }
}
