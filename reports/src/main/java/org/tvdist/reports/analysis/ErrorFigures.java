package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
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
    static final String DISTORTION = "worst relative distortion";

    private static final String SEARCH =
            "Distortion is the worst relative error of any query: exact for k = 2, and a lower "
                    + "bound by search above that. Points are geometric means, with 95% intervals. ";

    /** Errors above this are all equally useless, and would leave no room for the others. */
    private static final double MOST_SHOWN = 1000;

    /** A run that errs less has sampled nothing, and shows only rounding. */
    private static final double ROUNDING = 1e-9;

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
        List<Curve> curves = study.curves(ErrorFigures::point);
        // A comparison of sparsifiers has too few trials of each to judge the paper's rate.
        boolean isOfPaper = study.x() == Column.ROW_BUDGET
                && study.rows().stream().allMatch(row -> row.is(Column.SPARSIFIER, Contender.INDEPENDENT_DRAWS.name()));
        List<Claim> claims = isOfPaper
                ? new SlopeClaims(study, Quantity.ERROR, curves)
                        .judge(Contender.PLAIN_DOUBLES, Claim.Source.PAPER, Bounds::distortion)
                : List.of();
        String finding = study.first().is(Measure.BENCHMARK) ? besideEpsilon(study) : outside(study);
        String breakdown = study.x() == Column.DISTANCE ? Findings.breakdown(curves) : "";
        String slopes = finding.isEmpty() ? Findings.slopes(study, curves) : "";
        if (finding.isEmpty()) {
            finding = breakdown.isEmpty() ? Findings.race(study, curves, "errs least", "") : Findings.spans(curves, "");
        } else {
            curves.addAll(boundsBy(Column.EPSILON, study, "ε, the error allowed", row -> row.number(Column.EPSILON)));
        }
        Caption caption = new Caption(
                        Captions.title(study, "Error"),
                        Captions.subject(study, "Error"),
                        finding + breakdown,
                        "Errors are root mean squares, which include the error of a sampled reference. Bars reach two standard errors. ",
                        clippingNote(curves),
                        exactSumNote(study))
                .withMinorFindings(slopes);
        return new Figure(Plot.ERROR, caption, study.axis().drawn(), Axis.log(RMS), curves, claims);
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

    /** Returns a cell's error, which is NaN where the results are exact sums. */
    static Point point(double x, List<Row> rows) {
        Point point = rows.stream().anyMatch(row -> row.is(Measure.DISTORTION))
                ? Summaries.mean(x, rows, row -> row.number(Column.ESTIMATE))
                : Summaries.error(x, rows);
        if (isExact(rows)) {
            return Point.at(x, Double.NaN);
        }
        return point.y() > MOST_SHOWN ? Point.at(x, MOST_SHOWN) : point;
    }

    private static boolean isExact(List<Row> rows) {
        return !rows.isEmpty()
                && rows.stream()
                        .allMatch(
                                row -> Summaries.isSum(row) || Math.abs(row.number(Column.RELATIVE_ERROR)) < ROUNDING);
    }

    /** Returns a sentence if an error is too large to be drawn where it lies. */
    static String clippingNote(List<Curve> curves) {
        return curves.stream().flatMap(curve -> curve.points().stream()).anyMatch(point -> point.y() == MOST_SHOWN)
                ? "Errors above " + Text.number(MOST_SHOWN) + " are drawn there. "
                : "";
    }

    /** Returns a sentence if a cell is left out because it is exact. */
    static String exactSumNote(Study study) {
        return study.series().stream()
                        .flatMap(series -> series.cells().values().stream())
                        .anyMatch(ErrorFigures::isExact)
                ? "An exact sum has no error, and is not drawn. "
                : "";
    }

    private static Figure agreement(Study study) {
        double worst = study.rows().stream()
                .mapToDouble(row -> row.number(Column.ESTIMATE))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        Caption caption = new Caption(
                Captions.title(study, "Disagreement of Lewis weights"),
                Captions.subject(study, "Lewis weights"),
                "No backend's Lewis weights differ from those on our kernels by more than a relative "
                        + Text.number(worst, 2) + ". ");
        return new Figure(
                Plot.ERROR,
                caption,
                study.axis().drawn(),
                Axis.log("largest relative difference"),
                study.medians(row -> row.number(Column.ESTIMATE)),
                List.of());
    }

    private static Figure matrixDistortion(Study study) {
        List<Curve> curves = study.curves(ErrorFigures::point);
        Caption caption = new Caption(
                        Captions.title(study, "Distortion"),
                        Captions.subject(study, "Distortion"),
                        Findings.race(study, curves, "distorts least", ""),
                        SEARCH,
                        clippingNote(curves),
                        exactSumNote(study))
                .withMinorFindings(Findings.slopes(study, curves));
        return new Figure(Plot.ERROR, caption, study.axis().drawn(), Axis.log(DISTORTION), curves, List.of());
    }

    private static Figure distortion(Study study) {
        boolean total = study.first().is(Measure.TOTAL_DISTORTION);
        ToDoubleFunction<Row> bound = row -> (total ? row.number(Column.N) : 1) * Bounds.distortion(row);
        // A step whose candidates fit its budget samples nothing, and its 0 would erase a geometric mean.
        Predicate<Row> unsampled = row -> row.number(Column.ESTIMATE) == 0;
        long leftOut = study.rows().stream().filter(unsampled).count();
        List<Curve> curves = study.means(row -> unsampled.test(row) ? Double.NaN : row.number(Column.ESTIMATE));
        String finding =
                leftOut == study.rows().size() ? "No trial has a distortion above 0. " : Findings.spans(curves, "");
        String zeros = leftOut == 0
                ? ""
                : "Trials left out for a distortion of exactly 0, as when every candidate is kept: "
                        + Text.count(leftOut) + ". ";
        String slopes = Findings.slopes(study, curves);
        String bounds = "";
        List<Claim> claims = study.x() == Column.ROW_BUDGET || (total && study.x() == Column.N)
                ? new SlopeClaims(study, Quantity.DISTORTION, curves)
                        .judge(Contender.INDEPENDENT_DRAWS, Claim.Source.PAPER, bound)
                : List.of();
        if (study.showsBounds()) {
            bounds =
                    "The paper's bound is δ = √(k ln k ln(1/η) / m) for one step and nδ for all, and is drawn for each k. ";
            curves.addAll(boundsBy(Column.K, study, "the paper's bound, with constant 1", bound));
        }
        String quantity = total ? "Accumulated distortion" : "One step's distortion";
        Caption caption = new Caption(
                        Captions.title(study, quantity),
                        Captions.subject(study, quantity),
                        finding,
                        SEARCH,
                        zeros,
                        bounds)
                .withMinorFindings(slopes);
        return new Figure(Plot.ERROR, caption, study.axis().drawn(), Axis.log(DISTORTION), curves, claims);
    }

    /** Returns a bound for each value of a setting, or one if that setting is the axis. They share one key of the legend. */
    static List<Curve> boundsBy(Column column, Study study, String name, ToDoubleFunction<Row> formula) {
        return study.x() == column
                ? List.of(study.bound(name, formula))
                : study.rows().stream()
                        .map(row -> row.text(column))
                        .distinct()
                        .map(value -> study.bound(name, row -> row.is(column, value), formula))
                        .toList();
    }
}
