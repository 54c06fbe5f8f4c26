package org.tvdist.experiments.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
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
    /** Where trials run. */
    enum Venue {
        SIDE_BY_SIDE,
        ALONE,
        FORK
    }

    /** Trials in their order. Those of a fork share one JVM. */
    record Batch(Venue venue, List<Integer> trials) {}

    /** What the trials of a batch have in common. The study is empty where several may share the batch. */
    private record Key(Venue venue, String study, long fork) {}

    /** A trial with its sort keys. They come from the spec alone, so a sweep that resumes keeps the order. */
    private record Turn(int trial, int study, int round, long pair, long seed) {}

    private Rounds() {}

    static List<Batch> of(SweepSpec spec, int[] trials) {
        Map<String, Integer> rounds = spec.roundsByStudy();
        Map<Key, List<Integer>> batches = new LinkedHashMap<>();
        for (int number : trials) {
            batches.computeIfAbsent(key(spec.trial(number), rounds), key -> new ArrayList<>())
                    .add(number);
        }
        return batches.entrySet().stream()
                .map(batch -> new Batch(
                        batch.getKey().venue,
                        batch.getKey().venue == Venue.SIDE_BY_SIDE
                                ? batch.getValue()
                                : shuffled(spec, batch.getValue())))
                .toList();
    }

    private static Key key(Row trial, Map<String, Integer> roundsByStudy) {
        String study = trial.text(Column.STUDY);
        if (!trial.is(Timing.JMH)) {
            return new Key(runsAlone(trial) ? Venue.ALONE : Venue.SIDE_BY_SIDE, study, 0);
        }
        if (trial.whole(Column.FORKS) == 1) {
            return new Key(Venue.FORK, "", 0);
        }
        long rounds = roundsByStudy.getOrDefault(study, 1);
        long forks = trial.has(Column.FORKS) ? Math.min(rounds, trial.whole(Column.FORKS)) : rounds;
        return new Key(Venue.FORK, study, trial.whole(Column.REPETITION) * forks / rounds);
    }

    private static boolean runsAlone(Row trial) {
        return !trial.is(Timing.NONE) || trial.whole(Column.THREADS) > 1;
    }

    private static List<Integer> shuffled(SweepSpec spec, List<Integer> trials) {
        List<String> studies = spec.studies();
        return trials.stream()
                .map(number -> turn(spec.trial(number), studies.indexOf(spec.study(number))))
                .sorted(Comparator.comparingInt(Turn::study)
                        .thenComparingInt(Turn::round)
                        .thenComparingLong(Turn::pair)
                        .thenComparingLong(Turn::seed))
                .map(Turn::trial)
                .toList();
    }

    private static Turn turn(Row trial, int study) {
        int round = trial.whole(Column.REPETITION);
        long pair = trial.only(Column.PAIR).values().toString().hashCode();
        return new Turn(trial.whole(Column.TRIAL), study, round, Job.derive(pair, round), trial.seed(Column.SEED));
    }
}
