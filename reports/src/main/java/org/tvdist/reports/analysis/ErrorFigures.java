package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.analysis.SlopeClaims.Quantity;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Caption;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** Figures of how wrong an answer is, beside what the paper guarantees. */
public final class ErrorFigures {
    static final String RMS = "relative error (rms)";
    private static final String DISTORTION = "worst relative distortion";

    /** Errors past these are all equally useless, or equally exact, and would leave no room for the others. */
    private static final double MOST_SHOWN = 1000;

    private static final double LEAST_SHOWN = 1e-5;

    private ErrorFigures() {}

    public static Figure error(Study study) {
        if (study.first().is(Measure.WEIGHTS)) {
            return agreement(study);
        }
        if (study.first().is(Measure.DISTORTION)) {
            return matrixDistortion(study);
        }
        if (study.first().is(Measure.STEP_DISTORTION) || study.first().is(Measure.TOTAL_DISTORTION)) {
            return distortion(study);
        }
        List<Curve> curves = study.curves(ErrorFigures::clipped);
        String method = "Errors are root mean squares, and bars reach two standard errors. " + clipping(curves)
                + Captions.setting(study);
        // A comparison of sparsifiers has too few trials of each to judge the paper's rate.
        boolean isOfPaper =
                study.rows().stream().allMatch(row -> row.is(Column.SPARSIFIER, Contender.INDEPENDENT_DRAWS.name()));
        List<Claim> claims = study.x() == Column.ROW_BUDGET && isOfPaper
                ? SlopeClaims.exponents(
                        study,
                        curves,
                        List.of(),
                        List.of(Contender.INDEPENDENT_DRAWS, Contender.PLAIN_DOUBLES),
                        Quantity.ERROR,
                        PaperBounds::distortion)
                : List.of();
        String finding = study.first().is(Measure.BENCHMARK) ? besideEpsilon(study) : outside(study);
        if (finding.isEmpty()) {
            finding = Findings.race(study, curves, "errs least", "") + againstPaper(claims);
            method = Findings.slopes(study, curves) + method;
        } else {
            finding += Findings.reach(study, curves) + (study.x() == Column.DISTANCE ? Findings.breakdown(curves) : "");
            curves.add(study.bound("ε, the error allowed", row -> row.number(Column.EPSILON)));
        }
        return new Figure(
                Plot.ERROR,
                new Caption(Captions.title(study, "Error"), finding, method),
                study.axis().drawn(),
                Axis.log(RMS),
                curves,
                claims);
    }

    private static String againstPaper(List<Claim> claims) {
        return claims.isEmpty()
                ? ""
                : "The slope is "
                        + Text.list(claims.stream().map(Claim::measured).toList(), ", ") + ", where the paper's is "
                        + claims.get(0).stated() + ". ";
    }

    /** A benchmark gives each fork's mean error, from which misses cannot be counted. */
    private static String besideEpsilon(Study study) {
        DoubleSummaryStatistics shares = study.rows().stream()
                .filter(row -> !row.has(Column.ROW_BUDGET) && row.has(Column.RELATIVE_ERROR))
                .mapToDouble(row -> row.number(Column.RELATIVE_ERROR) / row.number(Column.EPSILON))
                .summaryStatistics();
        return shares.getCount() == 0 ? "" : "A fork's root mean square error is " + Text.span(shares) + " times ε. ";
    }

    private static String outside(Study study) {
        List<String> counts = new ArrayList<>();
        for (Series series : study.series()) {
            List<Row> aimed = series.cells().values().stream()
                    .flatMap(List::stream)
                    .filter(row -> !row.has(Column.ROW_BUDGET) && row.has(Column.RELATIVE_ERROR))
                    .toList();
            if (!aimed.isEmpty()) {
                long off = aimed.stream().filter(Summaries::isOutside).count();
                counts.add((off == 0 ? "none" : Text.count(off)) + " of " + Text.count(aimed.size()) + " by "
                        + series.name());
            }
        }
        return counts.isEmpty() ? "" : "Estimates that were off by more than ε: " + Text.list(counts, ", ") + ". ";
    }

    private static Point clipped(double x, List<Row> rows) {
        Point point = rows.stream().anyMatch(row -> row.is(Measure.DISTORTION))
                ? Summaries.mean(x, rows, row -> row.number(Column.ESTIMATE))
                : Summaries.error(x, rows);
        return point.y() > MOST_SHOWN
                ? Point.at(x, MOST_SHOWN)
                : point.y() < LEAST_SHOWN ? Point.at(x, LEAST_SHOWN) : point;
    }

    private static String clipping(List<Curve> curves) {
        Set<Double> values = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .map(Point::y)
                .collect(Collectors.toSet());
        return (values.contains(MOST_SHOWN) ? "Errors above " + Text.number(MOST_SHOWN) + " are drawn there. " : "")
                + (values.contains(LEAST_SHOWN)
                        ? "Errors below " + Text.number(LEAST_SHOWN) + ", as of exact sums, are drawn there. "
                        : "");
    }

    private static Figure agreement(Study study) {
        double worst = study.rows().stream()
                .mapToDouble(row -> row.number(Column.ESTIMATE))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        Caption caption = new Caption(
                Captions.title(study, "Disagreement of Lewis weights"),
                "No backend's Lewis weights differ from those on our kernels by more than a relative "
                        + Text.number(worst, 2) + ". ",
                Captions.setting(study));
        return new Figure(
                Plot.ERROR,
                caption,
                study.axis().drawn(),
                Axis.log("largest relative difference"),
                study.medians(row -> row.number(Column.ESTIMATE)),
                List.of());
    }

    private static Figure matrixDistortion(Study study) {
        List<Curve> curves = study.curves(ErrorFigures::clipped);
        Caption caption = new Caption(
                Captions.title(study, "Distortion"),
                Findings.race(study, curves, "distorts least", ""),
                Findings.slopes(study, curves)
                        + "The largest relative error of any query is exact for two columns, and a lower bound by search above "
                        + "that. Points are geometric means, with 95% intervals. " + clipping(curves)
                        + Captions.setting(study));
        return new Figure(Plot.ERROR, caption, study.axis().drawn(), Axis.log(DISTORTION), curves, List.of());
    }

    private static Figure distortion(Study study) {
        boolean total = study.first().is(Measure.TOTAL_DISTORTION);
        ToDoubleFunction<Row> bound = row -> (total ? row.number(Column.N) : 1) * PaperBounds.distortion(row);
        // A step whose candidates fit its budget samples nothing, and its 0 would erase a geometric mean.
        Predicate<Row> unsampled = row -> row.number(Column.ESTIMATE) == 0;
        ToDoubleFunction<Row> sampled = row -> unsampled.test(row) ? Double.NaN : row.number(Column.ESTIMATE);
        long leftOut = study.rows().stream().filter(unsampled).count();
        List<Curve> curves = study.means(sampled);
        DoubleSummaryStatistics shares =
                study.means(row -> sampled.applyAsDouble(row) / bound.applyAsDouble(row)).stream()
                        .flatMap(curve -> curve.reached().stream())
                        .mapToDouble(Point::y)
                        .summaryStatistics();
        String finding = shares.getCount() == 0
                ? "No trial has a distortion above 0. "
                : "The worst distortion of any query " + (total ? "after all steps" : "by one step")
                        + " of Algorithm 1 is " + Text.span(shares) + " times the paper's bound with constant 1. ";
        String method = Findings.slopes(study, curves)
                + "Distortion is exact for k = 2, and a lower bound by search above that. Points are geometric means, with 95% intervals. "
                + (leftOut == 0
                        ? ""
                        : "Trials left out for a distortion of exactly 0, as when every candidate is kept: "
                                + Text.count(leftOut) + ". ")
                + "The bound is δ = √(k ln k ln(1/η) / m)" + (total ? ", times n. " : ". ") + Captions.setting(study);
        List<Claim> claims = study.x() == Column.ROW_BUDGET || (total && study.x() == Column.N)
                ? SlopeClaims.exponents(
                        study, curves, List.of(), List.of(Contender.INDEPENDENT_DRAWS), Quantity.DISTORTION, bound)
                : List.of();
        curves.addAll(boundsBy(Column.K, study, total ? "paper's nδ, k" : "paper's δ, k", bound));
        Caption caption = new Caption(
                Captions.title(study, total ? "Accumulated distortion" : "One step's distortion"),
                finding + againstPaper(claims),
                method);
        return new Figure(Plot.ERROR, caption, study.axis().drawn(), Axis.log(DISTORTION), curves, claims);
    }

    /** Returns a bound for each value of a setting, or one if that setting is the axis. */
    static List<Curve> boundsBy(Column column, Study study, String name, ToDoubleFunction<Row> formula) {
        return study.x() == column
                ? List.of(study.bound(name, formula))
                : study.rows().stream()
                        .map(row -> row.text(column))
                        .distinct()
                        .map(value -> study.bound(name + " = " + value, row -> row.is(column, value), formula))
                        .toList();
    }

    public static Figure errorAgainstTime(Study study) {
        List<Curve> curves =
                study.curves((x, rows) -> clipped(Summaries.seconds(x, rows).y(), rows));
        List<String> best = curves.stream()
                .flatMap(curve -> curve.reached().stream()
                        .min(Comparator.comparingDouble(Point::y))
                        .map(point -> Text.number(point.y(), 2) + " in " + Text.number(point.x(), 2) + " s by "
                                + curve.name())
                        .stream())
                .toList();
        Caption caption = new Caption(
                "Error against time" + Captions.family(study),
                best.isEmpty() ? "No cell has a value. " : "The least error reached is " + Text.list(best, "; ") + ". ",
                "Each curve varies " + study.axis().symbol() + "; lower left is better. " + clipping(curves)
                        + Captions.setting(study) + Captions.timing(study));
        String error = study.first().is(Measure.DISTORTION) ? DISTORTION : RMS;
        return new Figure(Plot.ERROR_TIME, caption, Axis.log("time (s)"), Axis.log(error), curves, List.of());
    }
}
