package org.tvdist.reports.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Figure.Cell;
import org.tvdist.reports.figure.Figure.Grid;
import org.tvdist.reports.figure.Text;

/** What some studies ran, with a row for each. */
public final class SettingsTable {
    private static final List<String> HEADINGS = List.of("Pairs", "Sizes", "Goal", "Trials", "Timing");

    /** More families than this are counted. */
    private static final int MOST_NAMED = 2;

    private SettingsTable() {}

    public static Grid of(List<Study> studies) {
        return new Grid(
                studies.stream().map(study -> study.first().text(Column.STUDY)).toList(),
                HEADINGS,
                studies.stream()
                        .map(study -> Stream.of(
                                        Stream.concat(families(study), ranges(study.rows(), Column.DISTANCE)),
                                        ranges(study.rows(), Column.N, Column.K, Column.Q),
                                        goal(study.rows()),
                                        trials(study),
                                        timing(study))
                                .map(lines -> Cell.of(lines.toArray(String[]::new)))
                                .toList())
                        .toList());
    }

    private static Stream<String> families(Study study) {
        List<String> names = values(study.rows(), Column.FAMILY).map(Text::pair).toList();
        return names.size() > MOST_NAMED
                ? Stream.of(names.size() + (study.first().isOfFiles() ? " pairs of files" : " families"))
                : names.stream();
    }

    private static Stream<String> values(List<Row> rows, Column column) {
        return rows.stream()
                .filter(row -> row.has(column))
                .map(row -> row.text(column))
                .distinct();
    }

    /** Returns a line for each setting that the rows have, with its value or its least and its greatest. */
    private static Stream<String> ranges(List<Row> rows, Column... columns) {
        return Stream.of(columns).flatMap(column -> {
            // A benchmark's parameter may have a setting's name, and be no number.
            List<String> sorted = values(rows, column)
                    .sorted(Comparator.comparingDouble(text -> StudyAxis.isNumber(text) ? Double.parseDouble(text) : 0))
                    .toList();
            return sorted.stream()
                    .limit(1)
                    .map(least -> Captions.describe(Row.EMPTY.with(column, least), List.of(column))
                            + (sorted.size() > 1
                                    ? " to " + sorted.get(sorted.size() - 1).replace(".0E", "e")
                                    : ""));
        });
    }

    private static Stream<String> goal(List<Row> rows) {
        List<Row> aimed =
                rows.stream().filter(row -> !row.has(Column.ROW_BUDGET)).toList();
        return Stream.concat(
                ranges(aimed, Column.EPSILON, Column.ETA, Column.CONSTANT), ranges(rows, Column.ROW_BUDGET));
    }

    private static Stream<String> trials(Study study) {
        DoubleSummaryStatistics instances = study.series().stream()
                .flatMap(series -> series.trials().values().stream())
                .mapToDouble(
                        trials -> (double) values(trials, Column.INSTANCE_SEED).count())
                .summaryStatistics();
        Map<Status, Long> unfinished = study.rows().stream()
                .filter(row -> !row.is(Status.OK))
                .collect(Collectors.groupingBy(Row::status, TreeMap::new, Collectors.counting()));
        List<String> lines = new ArrayList<>();
        lines.add(Text.count(study.rows().size()) + (study.first().is(Measure.BENCHMARK) ? " forks" : " in all"));
        if (instances.getMax() > 1) {
            lines.add(Text.span(instances) + " instances in a cell");
        }
        unfinished.forEach((status, count) -> lines.add(Labels.of(status) + ": " + Text.count(count)));
        return lines.stream();
    }

    private static Stream<String> timing(Study study) {
        return Stream.concat(
                study.rows().stream().map(Row::timing).distinct().map(timing -> switch (timing) {
                    case JMH -> "by JMH";
                    case WARM -> "in one JVM";
                    case NONE -> "not timed apart";
                }),
                ranges(study.rows(), Column.TIME_LIMIT, Column.THREADS));
    }
}
