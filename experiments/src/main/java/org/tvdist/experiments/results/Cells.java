package org.tvdist.experiments.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.experiments.algorithm1.TestMatrix;
import org.tvdist.experiments.family.Family;

/** The settings of a cell, whether a spec or a benchmark gives them: their defaults, and which of them apply. */
public final class Cells {
    private static final Map<Column, String> DEFAULTS = Map.ofEntries(
            Map.entry(Column.FAMILY, Labels.of(Family.OVERLAPPING)),
            Map.entry(Column.N, "100"),
            Map.entry(Column.K, "8"),
            Map.entry(Column.Q, "2"),
            Map.entry(Column.INSTANCE_SEED, "1"),
            Map.entry(Column.MEASURE, Labels.of(Measure.ESTIMATE)),
            Map.entry(Column.METHOD, Labels.of(Method.REDUCTION)),
            Map.entry(Column.SPARSIFIER, "lewis"),
            Map.entry(Column.SCHEDULE, Labels.of(Schedule.ADAPTIVE)),
            Map.entry(Column.CONSTANT, "1.0"),
            Map.entry(Column.PAIRS, Labels.of(JoinPairs.DRAWN)),
            Map.entry(Column.EPSILON, "0.05"),
            Map.entry(Column.ETA, "0.05"),
            Map.entry(Column.THREADS, "1"),
            Map.entry(Column.TIME_LIMIT, "60.0"),
            Map.entry(Column.TIMING, Labels.of(Timing.NONE)));

    private Cells() {}

    public static String byDefault(Column column) {
        return DEFAULTS.getOrDefault(column, "");
    }

    /**
     * Returns a cell without the settings that do not apply to it, so that cells which differ only there become one.
     */
    public static Row normalise(Row asked) {
        boolean isOfMatrix = TestMatrix.named(asked.text(Column.FAMILY)).isPresent();
        if (isOfMatrix != asked.is(Measure.DISTORTION)) {
            throw new RefusalException("the measure distortion, and no other, takes a matrix as its 'family': "
                    + Arrays.stream(TestMatrix.values()).map(Labels::of).collect(Collectors.joining(", ")));
        }
        Row cell = isOfMatrix ? ofMatrix(asked) : ofPair(asked);
        return cell.is(Timing.JMH) ? cell : cell.with(Column.FORKS, "");
    }

    private static Row ofMatrix(Row asked) {
        if (!(asked.number(Column.ROW_BUDGET) < asked.number(Column.N))) {
            throw new RefusalException("distortion needs 'rows' to keep, fewer than the matrix's 'n' rows");
        }
        return without(
                asked,
                List.of(Column.Q, Column.DISTANCE, Column.METHOD, Column.SCHEDULE, Column.PAIRS, Column.CONSTANT));
    }

    private static Row ofPair(Row asked) {
        boolean estimates = asked.is(Measure.ESTIMATE);
        Family family = asked.isOfFiles() ? null : asked.word(Column.FAMILY, Family.class);
        Row cell = estimates ? asked : asked.with(ResearchMethod.PLAIN_DOUBLES);
        boolean plain = cell.is(ResearchMethod.PLAIN_DOUBLES);
        boolean hasPapersRows = plain && estimates && cell.is(Schedule.PAPER) && !cell.has(Column.ROW_BUDGET);
        if (plain
                && (!(cell.has(Column.ROW_BUDGET) || hasPapersRows)
                        || family == null
                        || !family.form().isMixture())) {
            throw new RefusalException("'rows' and a 'family' of mixtures are needed for "
                    + asked.text(estimates ? Column.METHOD : Column.MEASURE));
        }
        List<Column> unused = new ArrayList<>();
        if (cell.is(Measure.WEIGHTS)) {
            unused.addAll(List.of(Column.FAMILY, Column.N, Column.Q, Column.DISTANCE));
        } else if (family != null) {
            cell = cell.with(Column.K, family.form().width(cell.whole(Column.K)))
                    .with(Column.Q, family.form().alphabet(cell.whole(Column.Q)));
            cell = cell.has(Column.DISTANCE) ? cell : cell.with(Column.DISTANCE, family.usualDistance());
        }
        if (!estimates) {
            unused.add(Column.METHOD);
        }
        if (hasPapersRows) {
            unused.add(Column.PAIRS);
        } else if (!cell.is(Method.REDUCTION)) {
            unused.addAll(List.of(Column.SCHEDULE, Column.PAIRS, Column.CONSTANT));
            unused.addAll(plain ? List.of() : List.of(Column.SPARSIFIER, Column.ROW_BUDGET));
        } else if (cell.has(Column.ROW_BUDGET)) {
            unused.addAll(List.of(Column.SCHEDULE, Column.CONSTANT));
        } else if (!cell.is(Schedule.PAPER)) {
            unused.add(Column.CONSTANT);
        }
        return without(cell, unused);
    }

    private static Row without(Row asked, List<Column> unused) {
        Row cell = asked;
        for (Column column : unused) {
            cell = cell.with(column, "");
        }
        return cell;
    }
}
