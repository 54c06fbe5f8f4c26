package org.tvdist.reports;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.tvdist.Schedule;
import org.tvdist.experiments.sweep.Column;
import org.tvdist.experiments.sweep.Row;
import org.tvdist.reports.Figure.Axis;
import org.tvdist.reports.Figure.Claim;
import org.tvdist.reports.Figure.Curve;
import org.tvdist.reports.Figure.Point;

/** Figures of what an answer costs: time, memory and rows, beside the paper's bounds. */
final class CostFigures {
    /** Exponents of the paper's running times, without log factors: q n³ k² / ε², and L⁵ W³ q² / ε⁴. */
    private static final Map<Column, Integer> MIXTURE =
            Map.of(Column.N, 3, Column.K, 2, Column.Q, 1, Column.EPSILON, 2);

    private static final Map<Column, Integer> CIRCUIT =
            Map.of(Column.N, 5, Column.K, 3, Column.Q, 2, Column.EPSILON, 4);

    private CostFigures() {}

    static Figure time(Study study) {
        List<Curve> curves = new ArrayList<>(study.series().stream()
                .map(series -> series.curve(Summaries::seconds))
                .toList());
        StringBuilder caption = new StringBuilder(study.setting()
                + study.timing()
                + Findings.slopes(study, curves)
                + Findings.winners(study, curves, "Fastest"));
        List<Claim> claims = new ArrayList<>();
        Integer exponent = (study.isCircuit() ? CIRCUIT : MIXTURE).get(study.x());
        List<Point> lead =
                curves.get(0).points().stream().filter(point -> point.y() > 0).toList();
        if (exponent != null && study.first().has(Column.SCHEDULE) && lead.size() > 1) {
            claims.addAll(Findings.exponents(
                    curves,
                    List.of("lewis", "lewis proven", "Algorithm 1"),
                    "Time grows at most as this power of " + study.symbol(),
                    ", " + study.first().text(Column.FAMILY),
                    exponent));
            caption.append("The paper's bound has an unknown constant, so its line is anchored at the first point of ")
                    .append(curves.get(0).name())
                    .append('.');
            curves.add(Curve.bound("paper's bound, slope " + exponent, anchored(lead, exponent, curves)));
        }
        return new Figure(
                "time", study.title("Time"), caption.toString(), study.axis(), Axis.log("time (s)"), curves, claims);
    }

    /** The line stops a little above the data, which it would otherwise flatten. */
    private static List<Point> anchored(List<Point> lead, int exponent, List<Curve> curves) {
        Point start = lead.get(0);
        double top = 10
                * curves.stream()
                        .flatMap(curve -> curve.points().stream())
                        .mapToDouble(Point::y)
                        .filter(Double::isFinite)
                        .max()
                        .orElseThrow();
        double end = Math.min(lead.get(lead.size() - 1).x(), start.x() * Math.pow(top / start.y(), 1.0 / exponent));
        return List.of(Point.at(start.x(), start.y()), Point.at(end, start.y() * Math.pow(end / start.x(), exponent)));
    }

    static Figure allocation(Study study) {
        List<Curve> curves = study.series().stream()
                .map(series ->
                        series.curve((x, rows) -> Summaries.median(x, rows, row -> row.number(Column.ALLOCATED_BYTES))))
                .toList();
        String caption = study.setting() + "Bytes allocated for one result, not the peak in use. "
                + Findings.slopes(study, curves) + Findings.winners(study, curves, "Least");
        return new Figure(
                "allocation",
                study.title("Allocation"),
                caption,
                study.axis(),
                Axis.log("allocated (bytes)"),
                curves,
                List.of());
    }

    static Figure rows(Study study) {
        List<Curve> curves = new ArrayList<>(study.series().stream()
                .map(series -> series.curve((x, rows) ->
                        Summaries.median(x, rows, row -> row.number(Column.ROWS) * row.number(Column.RUNS))))
                .toList());
        List<Point> paper =
                study.series().get(0).points((x, rows) -> Summaries.median(x, rows, CostFigures::paperRows));
        StringJoiner savings = new StringJoiner(
                        "; ", "The paper's m, with constant 1, is larger by a factor of: ", ". ")
                .setEmptyValue("");
        List<Claim> claims = new ArrayList<>();
        for (Study.Series series : study.series()) {
            DoubleSummaryStatistics ratios = series
                    .points((x, rows) -> Summaries.median(
                            x, rows, row -> paperRows(row) / row.number(Column.ROWS) / row.number(Column.RUNS)))
                    .stream()
                    .mapToDouble(Point::y)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (ratios.getCount() > 0) {
                savings.add(Text.number(ratios.getMin(), 2) + " to " + Text.number(ratios.getMax(), 2) + " for "
                        + series.name());
            }
        }
        if (study.x() == Column.N || study.x() == Column.EPSILON) {
            claims.addAll(Findings.exponents(
                    curves, List.of("lewis-iid"), "Rows grow at most as this power of " + study.symbol(), "", 2));
        }
        String caption = study.setting() + "Rows kept at a step, summed over all runs but the pilot, to reach ε. "
                + savings + Findings.slopes(study, curves);
        curves.add(Curve.bound("paper's m, constant 1", paper));
        return new Figure(
                "rows", study.title("Rows needed"), caption, study.axis(), Axis.log("rows × runs"), curves, claims);
    }

    private static double paperRows(Row row) {
        return Schedule.paperRows(
                row.whole(Column.N), row.whole(Column.K), row.number(Column.EPSILON), row.number(Column.ETA));
    }
}
