package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.PluginBuilds;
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

/** Figures of what an answer costs: time, operations, memory and rows, beside the paper's bounds. */
public final class CostFigures {
    private CostFigures() {}

    public static Figure time(Study study) {
        List<Curve> curves = study.curves(Summaries::seconds);
        String finding = Findings.race(study, curves, "is fastest", " s") + Findings.empiricalBesideProofs(curves);
        String method = Findings.slopes(study, curves) + Captions.setting(study) + Captions.timing(study);
        List<Claim> claims = List.of();
        if (Scaling.isShownBy(study)) {
            claims = study.first().plots().contains(Plot.OPERATIONS) ? claims : Scaling.claims(study);
            method += Scaling.addBound(study, curves);
        }
        String quantity = study.first().is(Measure.WEIGHTS) ? "Time for Lewis weights" : "Time";
        Figure figure = new Figure(
                Plot.TIME,
                new Caption(Captions.title(study, quantity), finding, method),
                study.axis().drawn(),
                Axis.log("time (s)"),
                curves,
                claims);
        return study.x() == Column.FAMILY ? MethodTable.add(figure, study) : figure;
    }

    public static Figure operations(Study whole) {
        List<Series> counted = whole.series().stream()
                .filter(series -> !PluginBuilds.isOfPlugin(series.settings()))
                .toList();
        Study study = new Study(whole.rows(), whole.axis(), counted);
        // Where sparsifiers lie along the axis, a plug-in is a point of every curve.
        List<Curve> curves = study.means(CostFigures::countedOperations);
        String slopes = Findings.slopes(study, curves);
        String finding = (slopes.isEmpty() ? Findings.spans(curves, "") : slopes) + leftOut(whole);
        String method =
                "Operations are the counted arithmetic of a whole job, which does not depend on the machine's speed. "
                        + Captions.setting(study);
        List<Claim> claims = List.of();
        if (!curves.isEmpty() && Scaling.isShownBy(study)) {
            claims = Scaling.claims(study);
            method += Scaling.addBound(study, curves);
        }
        return new Figure(
                Plot.OPERATIONS,
                new Caption(Captions.title(study, "Operations"), finding, method),
                study.axis().drawn(),
                Axis.log("operations"),
                curves,
                claims);
    }

    /** Returns a trial's operations, or NaN for a plug-in, whose own arithmetic is not counted. */
    static double countedOperations(Row row) {
        return PluginBuilds.isOfPlugin(row) ? Double.NaN : row.number(Column.OPERATIONS);
    }

    private static String leftOut(Study study) {
        List<String> plugins = study.rows().stream()
                .filter(PluginBuilds::isOfPlugin)
                .map(row -> row.text(Column.SPARSIFIER))
                .distinct()
                .toList();
        return plugins.isEmpty()
                ? ""
                : "Left out: " + String.join(", ", plugins)
                        + ". A plug-in's own arithmetic is not counted, so it would look cheaper than it is; compare its time. ";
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
                        List.of(),
                        List.of(Contender.INDEPENDENT_DRAWS, Contender.PROVEN_REDUCTION),
                        Quantity.ROWS,
                        PaperBounds::rows)
                : List.of();
        String method =
                "Rows kept at a step, summed over the runs behind the result, to reach ε. Sizing runs and walkers are not counted. "
                        + Findings.slopes(study, curves) + Captions.setting(study);
        curves.add(study.bound("paper's m, constant 1", PaperBounds::rows));
        return new Figure(
                Plot.ROWS,
                new Caption(Captions.title(study, "Rows needed"), finding, method),
                study.axis().drawn(),
                Axis.log("rows kept"),
                curves,
                claims);
    }
}
