package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.tvdist.Method;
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
import org.tvdist.reports.figure.Fit;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** Figures of what an answer costs: time, memory and rows, beside the paper's bounds. */
public final class CostFigures {
    private static final Set<Column> BOUNDED = Set.of(Column.N, Column.K, Column.Q, Column.EPSILON);

    private static final List<Contender> BOUND_BY_PAPER =
            List.of(Contender.REDUCTION, Contender.PROVEN_REDUCTION, Contender.ALGORITHM_1);

    private CostFigures() {}

    public static Figure time(Study study) {
        List<Curve> curves = study.curves(Summaries::seconds);
        String finding = Findings.race(study, curves, "is fastest", " s");
        String method = Findings.slopes(study, curves) + Captions.setting(study) + Captions.timing(study);
        List<Claim> claims = new ArrayList<>();
        if (BOUNDED.contains(study.x())
                && study.first().is(Column.SPARSIFIER, Contender.REDUCTION.name())
                && study.first().has(Column.SCHEDULE)
                && isScaling(study)) {
            ToDoubleFunction<Row> formula =
                    study.axis().isOfCircuits() ? PaperBounds::circuitTime : PaperBounds::mixtureTime;
            claims.addAll(SlopeClaims.exponents(study, curves, BOUND_BY_PAPER, Quantity.TIME, formula));
            Optional<Fit> fit = Fit.of(curves.get(0).points());
            if (fit.isPresent()) {
                double slope = SlopeClaims.slope(study.series().get(0), fit.get(), formula);
                finding = "The time of " + curves.get(0).name() + " ends with slope " + fit.get()
                        + ", where the paper's formula has " + Text.number(slope) + ". " + finding;
                method += "The paper's formula has an unknown constant, so its slope is drawn from where the fit of "
                        + curves.get(0).name() + " starts.";
                curves.add(Curve.bound(
                        "paper's formula, slope " + Text.number(slope, 2), anchored(curves.get(0), fit.get(), slope)));
            }
        }
        Figure figure = new Figure(
                Plot.TIME,
                new Caption(
                        Captions.title(study, study.first().is(Measure.WEIGHTS) ? "Time for Lewis weights" : "Time"),
                        finding,
                        method),
                study.axis().drawn(),
                Axis.log("time (s)"),
                curves,
                claims);
        return study.first().isOfFiles() ? MethodTable.add(figure, study) : figure;
    }

    /** Returns whether the study sets reduction against the paper's bound, rather than comparing many methods or sparsifiers. */
    private static boolean isScaling(Study study) {
        return study.first().has(Column.K)
                && !study.first().isOfFiles()
                && study.series().stream()
                        .map(Series::contender)
                        .allMatch(one -> BOUND_BY_PAPER.contains(one) || one.equals(Contender.of(Method.MONTE_CARLO)));
    }

    /** Returns a line with the given slope. It stops a little above the curve, which it would otherwise flatten. */
    private static List<Point> anchored(Curve lead, Fit fit, double slope) {
        Point start = lead.points().stream()
                .filter(point -> point.x() == fit.from())
                .findFirst()
                .orElseThrow();
        double top = 30 * Math.max(start.y(), lead.last().orElseThrow().y());
        double end = Math.min(fit.to(), start.x() * Math.pow(top / start.y(), 1 / slope));
        return List.of(Point.at(start.x(), start.y()), Point.at(end, start.y() * Math.pow(end / start.x(), slope)));
    }

    public static Figure allocation(Study study) {
        List<Curve> curves = study.medians(row -> row.number(Column.ALLOCATED_BYTES));
        String method = "Bytes allocated for one result, not the peak in use. " + Findings.slopes(study, curves)
                + Captions.setting(study);
        return new Figure(
                Plot.ALLOCATION,
                new Caption(Captions.title(study, "Allocation"), Findings.spans(curves, " bytes"), method),
                study.axis().drawn(),
                Axis.log("allocated (bytes)"),
                curves,
                List.of());
    }

    public static Figure rows(Study study) {
        ToDoubleFunction<Row> used = row -> row.number(Column.ROWS) * row.number(Column.RUNS);
        List<Curve> curves = study.means(used);
        List<String> savings = new ArrayList<>();
        for (Curve curve : study.means(row -> PaperBounds.rows(row) / used.applyAsDouble(row))) {
            DoubleSummaryStatistics ratios =
                    curve.reached().stream().mapToDouble(Point::y).summaryStatistics();
            if (ratios.getCount() > 0) {
                savings.add(Text.span(ratios) + " times what " + curve.name() + " needs");
            }
        }
        String finding = savings.isEmpty()
                ? Findings.spans(curves, "")
                : "The paper's m, with constant 1, is " + Text.list(savings, "; ") + ". ";
        List<Claim> claims = study.x() == Column.N || study.x() == Column.EPSILON
                ? SlopeClaims.exponents(
                        study,
                        curves,
                        List.of(Contender.INDEPENDENT_DRAWS, Contender.PROVEN_REDUCTION),
                        Quantity.ROWS,
                        PaperBounds::rows)
                : List.of();
        String method =
                "Rows kept at a step, summed over all runs but the planning run, to reach ε. Walkers are not counted. "
                        + Findings.slopes(study, curves) + Captions.setting(study);
        curves.add(study.bound("paper's m, constant 1", PaperBounds::rows));
        return new Figure(
                Plot.ROWS,
                new Caption(Captions.title(study, "Rows needed"), finding, method),
                study.axis().drawn(),
                Axis.log("rows × runs"),
                curves,
                claims);
    }
}
