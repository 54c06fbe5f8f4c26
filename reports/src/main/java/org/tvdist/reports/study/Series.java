package org.tvdist.reports.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;

/**
 * The trials behind one curve.
 *
 * @param isRival whether it differs from the study's first series only in its method, so that the two may be ranked
 * @param trials all the trials at each position on the axis
 */
public record Series(
        String name, Contender contender, Row settings, boolean isRival, SortedMap<Double, List<Row>> trials) {
    private static final List<Column> OF_CONTENDER =
            List.of(Column.METHOD, Column.SPARSIFIER, Column.SCHEDULE, Column.PAIRS);

    /** Returns a series for each label, and each combination of the settings that are not on the axis. */
    static List<Series> split(List<Row> rows, StudyAxis axis) {
        List<Column> fixed = Stream.concat(Column.GRID.stream(), Stream.of(Column.LABEL))
                .filter(column -> column != axis.column() && !axis.determines(column))
                .toList();
        InstancePools pools = new InstancePools(rows);
        Map<Row, List<Row>> groups = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> pools.pooled(row.only(fixed)), LinkedHashMap::new, Collectors.toList()));
        Row first = pools.pooled(rows.get(0));
        Map<Contender, List<Row>> byContender = groups.keySet().stream()
                .collect(Collectors.groupingBy(settings -> contender(settings, groups.keySet(), axis)));
        List<Series> series = new ArrayList<>();
        groups.forEach((settings, members) -> {
            Contender contender = contender(settings, groups.keySet(), axis);
            List<Row> alike = byContender.getOrDefault(contender, List.of());
            // A label already tells its curve from the others.
            List<Column> shown = telling(settings, settings.has(Column.LABEL) ? settings : first, alike);
            series.add(new Series(
                    contender + (shown.isEmpty() ? "" : " (" + Captions.describe(settings, shown) + ")"),
                    contender,
                    settings,
                    telling(settings, first, alike).isEmpty(),
                    members.stream().collect(Collectors.groupingBy(axis::place, TreeMap::new, Collectors.toList()))));
        });
        return List.copyOf(series);
    }

    /** Returns the method or its label. Where several methods share a label, it takes both. */
    private static Contender contender(Row settings, Set<Row> all, StudyAxis axis) {
        Contender method = axis.contender(settings);
        String label = settings.text(Column.LABEL);
        boolean isShared = all.stream()
                .anyMatch(other ->
                        other.is(Column.LABEL, label) && !axis.contender(other).equals(method));
        return label.isEmpty() ? method : new Contender(isShared ? label + ": " + method : label);
    }

    /** Returns the settings that tell a series from the first, or from another of its contender. */
    private static List<Column> telling(Row settings, Row first, List<Row> alike) {
        List<Column> telling = Column.GRID.stream()
                .filter(column -> !OF_CONTENDER.contains(column) && settings.has(column))
                .filter(column -> (first.has(column) && !first.is(column, settings.text(column)))
                        || alike.stream().anyMatch(other -> !other.is(column, settings.text(column))))
                .toList();
        boolean familySuffices = telling.contains(Column.FAMILY)
                && alike.stream()
                                .filter(other -> other.is(Column.FAMILY, settings.text(Column.FAMILY)))
                                .count()
                        == 1;
        return familySuffices ? List.of(Column.FAMILY) : telling;
    }

    /** Returns whether the series runs this method, whatever it is called in its study. */
    public boolean runs(Contender method) {
        return Contender.of(settings).equals(method);
    }

    /** Returns the series with only some of its trials. */
    public Series only(Predicate<Row> isKept) {
        SortedMap<Double, List<Row>> kept = new TreeMap<>(trials);
        kept.replaceAll((place, own) -> own.stream().filter(isKept).toList());
        kept.values().removeIf(List::isEmpty);
        return new Series(name, contender, settings, isRival, kept);
    }

    /** Returns the trials at a position, finished or not. */
    public List<Row> trialsAt(double place) {
        return trials.getOrDefault(place, List.of());
    }

    /** Returns the trials at each position, or none unless all finished, since those that beat a time limit are the lucky ones. */
    public SortedMap<Double, List<Row>> cells() {
        SortedMap<Double, List<Row>> cells = new TreeMap<>(trials);
        cells.replaceAll((at, own) -> own.stream().allMatch(row -> row.is(Status.OK)) ? own : List.of());
        return cells;
    }

    /** Returns the curve of times, in which a cell with a time-out stands at its limit. */
    public Figure.Curve times() {
        return curve((place, finished) -> trialsAt(place).stream()
                .filter(row -> row.is(Status.TIMEOUT) && row.number(Column.TIME_LIMIT) > 0)
                .findFirst()
                .map(row -> Figure.Point.timeOut(place, row.number(Column.TIME_LIMIT)))
                .orElseGet(() -> Summaries.seconds(place, finished)));
    }

    public Figure.Curve curve(BiFunction<Double, List<Row>, Figure.Point> summary) {
        return new Figure.Curve(
                name,
                contender,
                Guarantees.weakest(
                        trials.values().stream().flatMap(List::stream).toList()),
                cells().entrySet().stream()
                        .map(cell -> summary.apply(cell.getKey(), cell.getValue()))
                        .toList());
    }
}
