package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** One study in two runs, such as of two commits or machines: both in one figure, and their ratios in another panel and a table. */
public final class BaselineComparison {
    private final Study study;

    /** By identity, since two runs of one build can have equal rows. */
    private final Set<Row> baseline = Collections.newSetFromMap(new IdentityHashMap<>());

    private final String origins;

    private BaselineComparison(List<Row> rows, List<Row> before) {
        baseline.addAll(before);
        origins = "New: " + origin(rows) + ". Baseline: " + origin(before) + ". ";
        Study both = Study.of(Stream.concat(rows.stream(), before.stream()).toList());
        List<Series> shared = both.series().stream()
                .filter(series -> !Collections.disjoint(
                        side(series, false).trials().keySet(),
                        side(series, true).trials().keySet()))
                .toList();
        study = new Study(both.rows(), both.axis(), shared);
    }

    /** Returns nothing if the runs have no cell in common. */
    public static Optional<BaselineComparison> of(List<Row> rows, List<Row> baseline) {
        return baseline.isEmpty()
                ? Optional.empty()
                : Optional.of(new BaselineComparison(rows, baseline))
                        .filter(found -> !found.study.series().isEmpty());
    }

    private static String origin(List<Row> rows) {
        List<String> origins = rows.stream().map(Row::describeOrigin).distinct().toList();
        if (origins.size() > 1) {
            throw new RefusalException(
                    "one side of the comparison has the study '" + rows.get(0).text(Column.STUDY) + "' from "
                            + Text.list(origins, "; ") + ". Those are never pooled, so give the results of one");
        }
        return origins.get(0);
    }

    private Series side(Series series, boolean isBaseline) {
        return series.only(row -> baseline.contains(row) == isBaseline);
    }

    /** Returns the study with the trials of both runs. */
    public Study study() {
        return study;
    }

    /** Returns figures of time, operations and error, as far as the study plots them. One that is not timed is compared by operations. */
    public List<Figure> figures(List<Plot> asked) {
        boolean isTimed = asked.contains(Plot.TIME) || study.first().timing() != Timing.NONE;
        List<Figure> figures = new ArrayList<>();
        if (isTimed || !bothHave(Column.OPERATIONS)) {
            figures.add(figure(Plot.TIME, "Time", "time (s)", Summaries::seconds));
        }
        if ((asked.contains(Plot.OPERATIONS) || !isTimed) && bothHave(Column.OPERATIONS)) {
            figures.add(figure(
                    Plot.OPERATIONS,
                    "Operations",
                    "operations",
                    (x, rows) -> Summaries.mean(x, rows, CostFigures::countedOperations)));
        }
        if (asked.contains(Plot.ERROR) && bothHave(Column.RELATIVE_ERROR)) {
            figures.add(figure(Plot.ERROR, "Error", ErrorFigures.RMS, Summaries::error));
        }
        return figures;
    }

    private boolean bothHave(Column column) {
        return study.rows().stream()
                        .filter(row -> row.has(column))
                        .map(baseline::contains)
                        .distinct()
                        .count()
                == 2;
    }

    private Figure figure(Plot kind, String quantity, String label, BiFunction<Double, List<Row>, Point> summary) {
        Function<Series, Curve> curve = kind == Plot.TIME ? Series::times : series -> series.curve(summary);
        List<Curve> values = new ArrayList<>();
        List<Curve> before = new ArrayList<>();
        List<Curve> ratios = new ArrayList<>();
        StringJoiner changes = new StringJoiner("; ", "The guarantee differs: ", ". ").setEmptyValue("");
        for (Series series : study.series()) {
            Curve now = curve.apply(side(series, false));
            Curve then = curve.apply(side(series, true));
            changeOfGuarantee(now, then).ifPresent(changes::add);
            values.add(now);
            before.add(then.asBaseline());
            ratios.add(ratios(now, then));
        }
        values.addAll(before);
        Figure.Caption caption = new Figure.Caption(
                Captions.title(study, quantity) + ", beside the baseline",
                quantity + " in the new run and in the baseline, and the ratio of the two. ",
                finding(ratios.stream()
                                .flatMap(ratio -> ratio.points().stream())
                                .toList())
                        + (bothHave(Column.GUARANTEE) ? changes : ""),
                "A ratio is the new value over the baseline's, with its 95% interval. " + origins
                        + (kind == Plot.TIME
                                ? "Unless the runs took turns, the intervals leave out the machine's drift between them. "
                                        + Captions.timingCaveat(study)
                                : ""));
        ratios.add(study.bound("no change", row -> 1));
        Axis x = study.axis().drawn();
        Figure.Panels panels = new Figure.Panels(
                2,
                List.of(
                        new Figure.Panel("both runs", new Figure(kind, caption, x, Axis.log(label), values, List.of())),
                        new Figure.Panel(
                                "their ratio",
                                new Figure(kind, caption, x, Axis.log("new / baseline"), ratios, List.of()))));
        return MethodTable.addByTrials(Figure.of(caption, panels), study, trials -> cell(trials, summary));
    }

    /** Returns the ratio wherever both curves have a value above 0. */
    private static Curve ratios(Curve now, Curve then) {
        return now.through(now.reached().stream()
                .flatMap(point -> then.reached().stream()
                        .filter(old -> old.x() == point.x())
                        .map(point::over))
                .filter(ratio -> ratio.y() > 0 && Double.isFinite(ratio.y()))
                .toList());
    }

    private static Optional<String> changeOfGuarantee(Curve now, Curve then) {
        return now.guarantee() == then.guarantee()
                        || now.last().isEmpty()
                        || then.last().isEmpty()
                ? Optional.empty()
                : Optional.of(now.name() + " is " + Labels.of(now.guarantee()) + " now, and "
                        + Labels.of(then.guarantee()) + " in the baseline");
    }

    private List<String> cell(List<Row> trials, BiFunction<Double, List<Row>, Point> summary) {
        List<Point> sides = new ArrayList<>();
        for (boolean isBaseline : List.of(false, true)) {
            List<Row> own = trials.stream()
                    .filter(row -> baseline.contains(row) == isBaseline)
                    .toList();
            if (own.isEmpty() || !own.stream().allMatch(row -> row.is(Status.OK))) {
                return List.of(isBaseline ? "none in the baseline" : "no new result");
            }
            sides.add(summary.apply(0.0, own));
        }
        Point ratio = sides.get(0).over(sides.get(1));
        return List.of(Text.number(ratio.y(), 2) + Text.interval(ratio.low(), ratio.high(), ""));
    }

    private static String finding(List<Point> ratios) {
        if (ratios.isEmpty()) {
            return "No cell has a value above 0 in both runs. ";
        }
        return "In " + ratios.size() + " cells, the new value is "
                + Text.span(ratios.stream().mapToDouble(Point::y).summaryStatistics())
                + " times the baseline's; the interval lies below 1 in "
                + ratios.stream().filter(ratio -> ratio.high() < 1).count() + ", and above 1 in "
                + ratios.stream().filter(ratio -> ratio.low() > 1).count() + ". ";
    }
}
