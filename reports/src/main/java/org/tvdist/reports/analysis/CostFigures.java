package org.tvdist.reports.analysis;

import java.util.List;
import java.util.Optional;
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

/** Figures of what an answer costs: time, operations, memory and rows, and on request their bounds. */
public final class CostFigures {
    private CostFigures() {}

    public static Figure time(Study study) {
        List<Curve> curves = study.times();
        String finding = Findings.race(study, curves, "is fastest", " s");
        String minorFindings = Findings.adaptiveBesideProofs(study, curves) + Findings.slopes(study, curves);
        // Operations have no timing noise, so they take the bounds where both are drawn.
        Optional<Scaling> scaling =
                Scaling.of(study).filter(unused -> !study.first().plots().contains(Plot.OPERATIONS));
        String bounds = scaling.map(own -> own.addBounds(curves)).orElse("");
        String quantity = study.first().is(Measure.WEIGHTS) ? "Time for Lewis weights" : "Time";
        Figure figure = new Figure(
                Plot.TIME,
                new Caption(
                                Captions.title(study, quantity),
                                Captions.subject(study, quantity),
                                finding,
                                Captions.timingCaveat(study),
                                bounds)
                        .withMinorFindings(minorFindings),
                study.axis().drawn(),
                Axis.log("time (s)"),
                curves,
                scaling.map(Scaling::claims).orElse(List.of()));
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
        Optional<Scaling> scaling = Scaling.of(study);
        Caption caption = new Caption(
                Captions.title(study, "Operations"),
                Captions.subject(study, "Operations"),
                finding,
                "Operations are the counted arithmetic of a whole job, which does not depend on the machine's speed. ",
                scaling.map(own -> own.addBounds(curves)).orElse(""));
        return new Figure(
                Plot.OPERATIONS,
                caption,
                study.axis().drawn(),
                Axis.log("operations"),
                curves,
                scaling.map(Scaling::claims).orElse(List.of()));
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
                        + ", since a plug-in's own arithmetic is not counted; compare its time. ";
    }

    public static Figure allocation(Study study) {
        List<Curve> curves = study.medians(row -> row.number(Column.ALLOCATED_BYTES));
        Caption caption = new Caption(
                Captions.title(study, "Allocation"),
                Captions.subject(study, "Allocation"),
                Findings.spans(curves, " bytes"),
                "Bytes allocated for one result, not the peak in use. " + Findings.slopes(study, curves));
        return new Figure(
                Plot.ALLOCATION, caption, study.axis().drawn(), Axis.log("allocated (bytes)"), curves, List.of());
    }

    public static Figure rows(Study study) {
        List<Curve> curves = study.means(row -> row.number(Column.ROWS) * row.number(Column.RUNS));
        List<Claim> claims = study.x() == Column.N
                ? new SlopeClaims(study, Quantity.ROWS, curves)
                        .judge(Contender.REDUCTION, Claim.Source.OURS, Bounds::ourRows)
                : List.of();
        String finding = Findings.spans(curves, " rows");
        String notes =
                "Rows kept at a step, summed over the runs behind the result. Sizing runs and walkers are not counted. "
                        + Findings.slopes(study, curves);
        if (study.showsBounds()) {
            Curve papers = study.bound("the paper's m, with constant 1", Bounds::rows);
            finding += "The paper's m, which serves every query on the worst pair, is "
                    + Text.span(papers.points().stream().mapToDouble(Point::y).summaryStatistics()) + ". ";
            curves.add(papers);
        }
        Caption caption =
                new Caption(Captions.title(study, "Rows needed"), Captions.subject(study, "Rows"), finding, notes);
        return new Figure(Plot.ROWS, caption, study.axis().drawn(), Axis.log("rows kept"), curves, claims);
    }
}
