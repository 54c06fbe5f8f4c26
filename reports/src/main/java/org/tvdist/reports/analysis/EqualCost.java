package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.ResearchMethod;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Caption;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;

/** Each sparsifier's error over that of the first, at equal rows and at equal time. The study must list several sparsifiers and budgets of rows. */
public final class EqualCost {
    private final Study study;
    private final String first;
    private final List<String> budgets;

    private EqualCost(Study study) {
        this.study = study;
        first = study.first().text(Column.SPARSIFIER);
        budgets = study.rows().stream()
                .map(row -> row.text(Column.ROW_BUDGET))
                .distinct()
                .toList();
    }

    public static Figure figure(Study study) {
        return new EqualCost(study).figure();
    }

    private Figure figure() {
        List<Column> others = Column.GRID.stream()
                .filter(column -> column != Column.SPARSIFIER && column != Column.ROW_BUDGET && column != Column.PAIRS)
                .toList();
        Map<Row, Map<String, List<Series>>> groups = study.series().stream()
                .collect(Collectors.groupingBy(
                        series -> series.settings().only(others),
                        LinkedHashMap::new,
                        Collectors.groupingBy(
                                series -> series.settings().text(Column.SPARSIFIER),
                                LinkedHashMap::new,
                                Collectors.toList())));
        List<Column> telling = others.stream()
                .filter(column -> column != Column.METHOD
                        && groups.keySet().stream()
                                        .map(row -> row.text(column))
                                        .distinct()
                                        .count()
                                > 1)
                .toList();
        List<Figure.Panel> panels = new ArrayList<>();
        groups.forEach((settings, sparsifiers) -> {
            String name = (settings.is(ResearchMethod.PLAIN_DOUBLES) ? "Algorithm 1" : "The engine")
                    + (telling.isEmpty() ? "" : ", " + Captions.describe(settings, telling));
            panels.add(new Figure.Panel(name + ", at equal rows", panel(sparsifiers, EqualCost::atEqualRows)));
            panels.add(new Figure.Panel(name + ", at equal time", panel(sparsifiers, EqualCost::atEqualTime)));
        });
        Caption caption = new Caption(
                Captions.title(study, "Error over that of " + first),
                "Each sparsifier's error over that of " + first + ", against "
                        + study.axis().symbol() + "; below 1 is better. ",
                better(panels.get(0)) + better(panels.get(1)),
                panels.stream().skip(2).map(this::better).collect(Collectors.joining())
                        + "At equal rows, a ratio is the geometric mean over the budgets. At equal time, both errors are read off "
                        + "at the middle of the times that both span, and there is no ratio if they span none. Bars are 95% intervals. "
                        + Captions.timingCaveat(study));
        return Figure.of(caption, new Figure.Panels(2, panels));
    }

    private Figure panel(
            Map<String, List<Series>> sparsifiers, BiFunction<List<Point>, List<Point>, List<Point>> ratios) {
        List<Series> base = sparsifiers.getOrDefault(first, List.of());
        List<Curve> curves = new ArrayList<>();
        sparsifiers.forEach((name, own) -> {
            if (!name.equals(first)) {
                curves.add(Curve.measured(
                        name,
                        own.get(0).trials().keySet().stream()
                                .map(place -> pooled(place, ratios.apply(errors(own, place), errors(base, place))))
                                .toList()));
            }
        });
        curves.add(study.bound(first, row -> 1));
        return new Figure(
                Plot.EQUAL_COST, Caption.NONE, study.axis().drawn(), Axis.log("ratio of errors"), curves, List.of());
    }

    /** Returns error against time at each of the study's budgets, in one order for all sparsifiers. */
    private List<Point> errors(List<Series> ofSparsifier, double place) {
        return budgets.stream()
                .map(budget -> ofSparsifier.stream()
                        .filter(series -> series.settings().is(Column.ROW_BUDGET, budget))
                        .flatMap(series -> series.cells().getOrDefault(place, List.of()).stream())
                        .toList())
                .map(trials -> ErrorAgainstTime.point(place, trials))
                .toList();
    }

    private static List<Point> atEqualRows(List<Point> own, List<Point> base) {
        return IntStream.range(0, own.size())
                .mapToObj(i -> own.get(i).over(base.get(i)))
                .toList();
    }

    private static List<Point> atEqualTime(List<Point> own, List<Point> base) {
        DoubleSummaryStatistics ownTimes = times(own);
        DoubleSummaryStatistics baseTimes = times(base);
        double time = Math.sqrt(
                Math.max(ownTimes.getMin(), baseTimes.getMin()) * Math.min(ownTimes.getMax(), baseTimes.getMax()));
        return List.of(ErrorAgainstTime.errorAt(time, own).over(ErrorAgainstTime.errorAt(time, base)));
    }

    private static DoubleSummaryStatistics times(List<Point> curve) {
        return curve.stream().mapToDouble(Point::x).filter(Double::isFinite).summaryStatistics();
    }

    /** Returns the geometric mean of independent ratios. */
    private static Point pooled(double place, List<Point> all) {
        List<Point> ratios = all.stream().filter(ratio -> ratio.y() > 0).toList();
        double mean = Math.exp(ratios.stream()
                .mapToDouble(ratio -> Math.log(ratio.y()))
                .average()
                .orElse(Double.NaN));
        double factor = Math.exp(Math.sqrt(ratios.stream()
                        .mapToDouble(ratio -> Math.pow(ratio.logMargin(), 2))
                        .sum())
                / ratios.size());
        return new Point(place, mean, mean / factor, mean * factor);
    }

    /** Returns a sentence on where an interval lies wholly below 1. */
    private String better(Figure.Panel panel) {
        List<String> clauses = new ArrayList<>();
        for (Curve curve : panel.figure().curves()) {
            List<String> places = curve.points().stream()
                    .filter(ratio -> ratio.high() < 1)
                    .map(ratio -> study.axis().at(ratio.x()))
                    .toList();
            if (!places.isEmpty()) {
                clauses.add(curve.name() + " at " + study.axis().symbol() + " = " + Text.list(places, ", "));
            }
        }
        return panel.label() + ": " + first + " is clearly beaten by "
                + (clauses.isEmpty() ? "none" : Text.list(clauses, "; ")) + ". ";
    }
}
