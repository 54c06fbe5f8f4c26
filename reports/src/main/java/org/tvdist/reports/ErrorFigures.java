package org.tvdist.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.tvdist.experiments.sweep.Column;
import org.tvdist.experiments.sweep.Row;
import org.tvdist.reports.Figure.Axis;
import org.tvdist.reports.Figure.Claim;
import org.tvdist.reports.Figure.Curve;
import org.tvdist.reports.Figure.Point;

/** Figures of how wrong an answer is, beside what the paper guarantees. */
final class ErrorFigures {
    private static final String RMS = "relative error (root mean square)";

    /** Errors past this are all equally useless, and would leave no room for the others. */
    private static final double CEILING = 1000;

    /** The chance that a figure calls some sound cell significantly above η. */
    private static final double FALSE_ALARM = 0.01;

    private ErrorFigures() {}

    static Figure error(Study study) {
        if (study.first().is(Column.MEASURE, "weights")) {
            return agreement(study);
        }
        if (study.first().text(Column.MEASURE).endsWith("distortion")) {
            return distortion(study);
        }
        List<Curve> curves = new ArrayList<>(study.series().stream()
                .map(series -> series.curve(ErrorFigures::capped))
                .toList());
        String caption = study.setting() + "Bars reach two standard errors. ";
        if (curves.stream().flatMap(curve -> curve.points().stream()).anyMatch(point -> point.y() == CEILING)) {
            caption += "Errors above " + Text.number(CEILING) + " are drawn at " + Text.number(CEILING) + ". ";
        }
        List<Claim> claims = new ArrayList<>();
        List<Row> scheduled = study.rows().stream()
                .filter(row -> row.is(Column.STATUS, "ok") && !row.has(Column.ROW_BUDGET))
                .toList();
        if (scheduled.isEmpty()) {
            caption += Findings.slopes(study, curves) + Findings.winners(study, curves, "Least error");
        } else {
            caption += "Of " + scheduled.size() + " estimates that aimed for ε, "
                    + scheduled.stream().filter(Summaries::isOutside).count() + " fell outside 1 ± ε. ";
            curves.add(Curve.bound(
                    "guarantee ε",
                    study.series()
                            .get(0)
                            .points((x, rows) -> Summaries.median(x, rows, row -> row.number(Column.EPSILON)))));
        }
        if (study.x() == Column.ROW_BUDGET) {
            claims.addAll(Findings.exponents(
                    curves,
                    List.of("lewis-iid"),
                    "Error falls at least as this power of m",
                    ", " + study.first().text(Column.FAMILY),
                    -0.5));
        }
        return new Figure("error", study.title("Error"), caption, study.axis(), Axis.log(RMS), curves, claims);
    }

    private static Point capped(double x, List<Row> rows) {
        Point point = Summaries.error(x, rows);
        return point.y() > CEILING ? Point.at(x, CEILING) : point;
    }

    private static List<Curve> medians(Study study) {
        return study.series().stream()
                .map(series -> series.curve((x, rows) -> Summaries.median(x, rows, row -> row.number(Column.ESTIMATE))))
                .toList();
    }

    private static Figure agreement(Study study) {
        double worst = study.rows().stream()
                .mapToDouble(row -> row.number(Column.ESTIMATE))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        String caption = study.setting()
                + "Each backend's Lewis weights against those on our kernels (lewis-iid). The largest relative difference is "
                + Text.number(worst, 2) + ". ";
        return new Figure(
                "error",
                study.title("Disagreement of Lewis weights"),
                caption,
                study.axis(),
                Axis.log("largest relative difference"),
                medians(study),
                List.of());
    }

    private static Figure distortion(Study study) {
        boolean total = study.first().is(Column.MEASURE, "total-distortion");
        List<Curve> curves = new ArrayList<>(medians(study));
        String caption = study.setting() + "The worst distortion of any query "
                + (total ? "after all steps" : "by the last step")
                + " of Algorithm 1: exact for k = 2, and a lower bound by search above that. Points are medians, bars quartiles. "
                + "The bound is δ = √(k ln k ln(1/η) / m) with constant 1" + (total ? ", times n. " : ". ")
                + Findings.slopes(study, curves);
        List<Claim> claims = new ArrayList<>();
        boolean byRows = study.x() == Column.ROW_BUDGET;
        if (byRows || (total && study.x() == Column.N)) {
            String statement = byRows
                    ? "Distortion falls at least as this power of m"
                    : "Distortion accumulates at most as this power of n";
            claims.addAll(Findings.exponents(curves, List.of("lewis-iid"), statement, "", byRows ? -0.5 : 1));
        }
        Map<String, Curve> bounds = new LinkedHashMap<>();
        for (Study.Series series : study.series()) {
            String name = (total ? "paper's nδ" : "paper's δ")
                    + (series.settings().has(Column.K)
                            ? ", k = " + series.settings().text(Column.K)
                            : "");
            bounds.putIfAbsent(
                    name,
                    Curve.bound(
                            name,
                            series.points((x, rows) -> Summaries.median(
                                    x, rows, row -> (total ? row.number(Column.N) : 1) * delta(row)))));
        }
        curves.addAll(bounds.values());
        return new Figure(
                "error",
                study.title(total ? "Accumulated distortion" : "One step's distortion"),
                caption,
                study.axis(),
                Axis.log("worst relative distortion"),
                curves,
                claims);
    }

    private static double delta(Row row) {
        double k = row.number(Column.K);
        return Math.sqrt(k * Math.log(k) * -Math.log(row.number(Column.ETA)) / row.number(Column.ROW_BUDGET));
    }

    static Figure errorAgainstTime(Study study) {
        List<Curve> curves = study.series().stream()
                .map(series -> series.curve(
                        (x, rows) -> capped(Summaries.seconds(x, rows).y(), rows)))
                .toList();
        String best = curves.stream()
                .flatMap(curve -> curve.points().stream()
                        .filter(point -> point.y() >= 0)
                        .min(Comparator.comparingDouble(Point::y))
                        .map(point -> curve.name() + " " + Text.number(point.y(), 2) + " in "
                                + Text.number(point.x(), 2) + " s")
                        .stream())
                .collect(Collectors.joining("; "));
        String caption = study.setting() + "Each curve varies " + study.symbol() + "; lower left is better. "
                + study.timing() + "Least error reached: " + best + ". ";
        return new Figure(
                "error-time",
                study.title("Error").replace("against " + study.symbol(), "against time"),
                caption,
                Axis.log("time (s)"),
                Axis.log(RMS),
                curves,
                List.of());
    }

    static Figure failures(Study study) {
        List<Curve> curves = new ArrayList<>();
        Map<String, Curve> bounds = new LinkedHashMap<>();
        List<List<Row>> cells = new ArrayList<>();
        for (Study.Series series : study.series()) {
            curves.add(new Curve(
                    series.name() + ": interval misses",
                    series.contender(),
                    series.points((x, rows) -> Summaries.share(x, rows, Summaries::misses))));
            curves.add(new Curve(
                    series.name() + ": outside 1 ± ε",
                    series.contender(),
                    series.points((x, rows) -> Summaries.share(x, rows, Summaries::isOutside))));
            String name = "allowed, η"
                    + (series.settings().has(Column.ETA)
                            ? " = " + series.settings().text(Column.ETA)
                            : "");
            bounds.putIfAbsent(
                    name,
                    Curve.bound(
                            name,
                            series.points((x, rows) -> Summaries.median(x, rows, row -> row.number(Column.ETA)))));
            series.cells().values().stream().filter(rows -> !rows.isEmpty()).forEach(cells::add);
        }
        curves.addAll(bounds.values());
        double worst = cells.stream()
                .mapToDouble(rows -> failures(rows) / (rows.size() * rows.get(0).number(Column.ETA)))
                .max()
                .orElse(Double.NaN);
        long above = cells.stream()
                .filter(rows -> rows.get(0).has(Column.ETA)
                        && 1
                                        - new BinomialDistribution(
                                                        null,
                                                        rows.size(),
                                                        rows.get(0).number(Column.ETA))
                                                .cumulativeProbability(failures(rows) - 1)
                                < FALSE_ALARM / (2 * cells.size()))
                .count();
        String caption = study.setting() + "Bars are 95% binomial intervals. The worst cell fails "
                + Text.number(worst, 2) + " times as often as η allows, and " + above + " of " + cells.size()
                + " cells are significantly above η (at 1% for the whole figure). ";
        Claim claim = new Claim(
                "Estimates fail with chance at most η",
                study.series().get(0).contender() + ", by " + study.symbol(),
                "η",
                "at most " + Text.number(worst, 2) + " η",
                above == 0 ? "holds" : "exceeded");
        return new Figure(
                "failures",
                study.title("Failure rate"),
                caption,
                study.axis(),
                new Axis("share of trials that fail", false, List.of()),
                curves,
                cells.isEmpty() ? List.of() : List.of(claim));
    }

    private static int failures(List<Row> rows) {
        return (int) Math.max(
                rows.stream().filter(Summaries::misses).count(),
                rows.stream().filter(Summaries::isOutside).count());
    }
}
