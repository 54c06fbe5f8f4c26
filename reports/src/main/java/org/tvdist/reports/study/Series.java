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
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;

/**
 * The trials behind one curve.
 *
 * @param trials all the trials at each position on the axis
 */
public record Series(String name, Contender contender, Row settings, SortedMap<Double, List<Row>> trials) {
    private static final List<Column> OF_CONTENDER =
            List.of(Column.METHOD, Column.SPARSIFIER, Column.SCHEDULE, Column.PAIRS);

    /** Returns a series for each combination of the settings that are not on the axis. */
    static List<Series> split(List<Row> rows, StudyAxis axis) {
        List<Column> fixed = Column.GRID.stream()
                .filter(column -> column != axis.column() && !axis.determines(column))
                .toList();
        InstancePools pools = new InstancePools(rows);
        Map<Row, List<Row>> groups = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> pools.pooled(row.only(fixed)), LinkedHashMap::new, Collectors.toList()));
        List<Series> series = new ArrayList<>();
        groups.forEach((settings, members) -> {
            SortedMap<Double, List<Row>> cells =
                    members.stream().collect(Collectors.groupingBy(axis::place, TreeMap::new, Collectors.toList()));
            series.add(new Series(
                    name(settings, pools.pooled(rows.get(0)), groups.keySet(), axis),
                    axis.contender(settings),
                    settings,
                    cells));
        });
        return List.copyOf(series);
    }

    /** Returns the contender, with the settings that tell this series from the first or from another of that contender. */
    private static String name(Row settings, Row first, Set<Row> all, StudyAxis axis) {
        Contender contender = axis.contender(settings);
        List<Row> alike = all.stream()
                .filter(other -> axis.contender(other).equals(contender))
                .toList();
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
        List<Column> shown = familySuffices ? List.of(Column.FAMILY) : telling;
        return contender + (shown.isEmpty() ? "" : " (" + Captions.describe(settings, shown) + ")");
    }

    /** Returns the series with only some of its trials. */
    public Series only(Predicate<Row> isKept) {
        SortedMap<Double, List<Row>> kept = new TreeMap<>(trials);
        kept.replaceAll((place, own) -> own.stream().filter(isKept).toList());
        kept.values().removeIf(List::isEmpty);
        return new Series(name, contender, settings, kept);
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
