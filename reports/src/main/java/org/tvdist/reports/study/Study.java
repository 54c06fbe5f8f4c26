package org.tvdist.reports.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;

/** The rows that share a study name, split into series along one axis. */
public record Study(List<Row> rows, StudyAxis axis, List<Series> series) {
    public static Study of(List<Row> rows) {
        StudyAxis axis = new StudyAxis(rows);
        return new Study(rows, axis, Series.split(rows, axis));
    }

    public Row first() {
        return rows.get(0);
    }

    /** Returns the setting on the axis. */
    public Column x() {
        return axis.column();
    }

    /** Returns a curve for each series, in a list that may grow. */
    public List<Figure.Curve> curves(BiFunction<Double, List<Row>, Figure.Point> summary) {
        return series.stream().map(one -> one.curve(summary)).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns whether the spec asked for the theorems' bounds. */
    public boolean showsBounds() {
        return first().plots().contains(Plot.BOUNDS);
    }

    /** Returns the first series that runs this method. */
    public Optional<Series> running(Contender method) {
        return series.stream().filter(one -> one.runs(method)).findFirst();
    }

    public List<Figure.Curve> times() {
        return series.stream().map(Series::times).collect(Collectors.toCollection(ArrayList::new));
    }

    public List<Figure.Curve> means(ToDoubleFunction<Row> value) {
        return curves((place, trials) -> Summaries.mean(place, trials, value));
    }

    public List<Figure.Curve> medians(ToDoubleFunction<Row> value) {
        return curves((place, trials) -> Summaries.median(place, trials, value));
    }

    /** Returns a formula's value at every place that has trials, finished or not. */
    public Figure.Curve bound(String name, ToDoubleFunction<Row> formula) {
        return bound(name, row -> true, formula);
    }

    public Figure.Curve bound(String name, Predicate<Row> applies, ToDoubleFunction<Row> formula) {
        SortedMap<Double, Figure.Point> points = new TreeMap<>();
        rows.stream()
                .filter(applies)
                .forEach(row ->
                        points.computeIfAbsent(axis.place(row), at -> Figure.Point.at(at, formula.applyAsDouble(row))));
        return Figure.Curve.bound(name, List.copyOf(points.values()));
    }
}
