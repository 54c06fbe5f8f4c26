package org.tvdist.experiments.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tvdist.Method;
import org.tvdist.Schedule;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Row;

/** The time that trials will take, guessed from their settings alone, so that nothing is generated or run. */
public final class RoughTime {
    /** A study's share of a sweep. */
    public record OfStudy(String name, int trials, double seconds) {}

    private static final double OPERATIONS_IN_SECOND = 1.5e10;
    /** Starting JMH and its fork. */
    private static final double SECONDS_OF_FORK = 1.5;

    /** Making a pair and its reference, shared out over its trials. */
    private static final double SECONDS_OF_SET_UP = 0.01;

    /** The methods that are exponential in k mostly refuse a larger one at once. */
    private static final int MOST_COMPONENTS_OF_RIVALS = 8;

    private RoughTime() {}

    /** Returns each study's trials and wall-clock seconds, in the spec's order. */
    public static List<OfStudy> byStudy(SweepSpec spec, int[] trials, int threads) {
        double[] seconds = ofTrials(spec, Rounds.of(spec, trials), threads);
        Map<String, OfStudy> studies = new LinkedHashMap<>();
        for (int trial : trials) {
            studies.merge(
                    spec.study(trial),
                    new OfStudy(spec.study(trial), 1, seconds[trial]),
                    (sum, one) -> new OfStudy(sum.name, sum.trials + 1, sum.seconds + one.seconds));
        }
        return List.copyOf(studies.values());
    }

    /** Returns wall-clock seconds by trial number. They include the warm-up, and the start of a fork, for which a trial waits. */
    static double[] ofTrials(SweepSpec spec, List<Rounds.Batch> batches, int threads) {
        double[] seconds = new double[spec.size()];
        WarmUps ofSweep = new WarmUps();
        for (Rounds.Batch batch : batches) {
            boolean isFork = batch.venue() == Rounds.Venue.FORK;
            WarmUps warmUps = isFork ? new WarmUps() : ofSweep;
            int atOnce = batch.venue() == Rounds.Venue.SIDE_BY_SIDE ? threads : 1;
            for (int number : batch.trials()) {
                Row trial = spec.trial(number);
                seconds[number] =
                        SECONDS_OF_SET_UP + warmUps.claim(trial) + seconds(trial, spec.cellSize(number)) / atOnce;
            }
            seconds[batch.trials().get(0)] += isFork ? SECONDS_OF_FORK : 0;
        }
        return seconds;
    }

    private static double seconds(Row trial, int cellSize) {
        double limit = trial.number(Column.TIME_LIMIT);
        double seconds = operations(trial) / OPERATIONS_IN_SECOND;
        if (seconds < limit) {
            return seconds;
        }
        return trial.has(Column.GIVE_UP) ? limit / cellSize : limit;
    }

    /** Returns a power law in the sizes. Its constants are read off the built-in studies, and it knows nothing of families. */
    private static double operations(Row trial) {
        double n = size(trial, Column.N, 1);
        double k = size(trial, Column.K, 2);
        double q = size(trial, Column.Q, 2);
        double epsilon = trial.number(Column.EPSILON);
        if (trial.has(Column.ROW_BUDGET)) {
            return (trial.is(Measure.DISTORTION) ? 1 : n) * trial.number(Column.ROW_BUDGET) * q * k * 150;
        }
        if (trial.is(Schedule.PAPER)) {
            double rows = trial.number(Column.CONSTANT)
                    * Schedule.paperRows((int) n, (int) k, epsilon, trial.number(Column.ETA));
            return Math.min(Math.pow(q, n), rows * q * Math.max(1, n - Math.log(rows) / Math.log(q))) * k * 300;
        }
        double samples = 60 / (epsilon * epsilon);
        double distance = size(trial, Column.DISTANCE, 0.1);
        return switch (trial.word(Column.METHOD, Method.class)) {
            case ENUMERATION -> Math.pow(q, n) * (50 + 3 * k);
            case MONTE_CARLO -> n * k * samples * (1 + 0.03 / distance);
            case COUPLING -> n * k * samples * (1 + 3e-3 / Math.sqrt(distance) + 1e-4 / distance);
            case DETERMINISTIC -> n * n / epsilon;
            case RECURSIVE_COUPLING, ZONOTOPE -> k > MOST_COMPONENTS_OF_RIVALS ? 0 : n * 3e3 * Math.pow(8, k);
            case REDUCTION, AUTO -> ofReduction(trial, n, k, q, epsilon);
        };
    }

    private static double ofReduction(Row trial, double n, double k, double q, double epsilon) {
        double empirical = n * (8e5 + 8e3 * k * k) * (1 + q / 12) * (1 + 0.015 / epsilon);
        return trial.is(Schedule.PROVEN)
                ? empirical * (1 + 0.015 * Math.sqrt(n * k) / Math.max(0.03, epsilon))
                : empirical;
    }

    private static double size(Row trial, Column column, double otherwise) {
        return trial.has(column) ? trial.number(column) : otherwise;
    }
}
