package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.tvdist.Guarantee;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.analysis.SlopeClaims.Quantity;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;

/** Judges the cost of Algorithm 1 by the paper's bound, and that of a proof by reduction by our own. */
final class Scaling {
    /** A bound stops this many times above the highest measurement, which it would otherwise flatten. */
    private static final double HEADROOM = 30;

    private final Study study;
    private final ToDoubleFunction<Row> paperBound;
    private final ToDoubleFunction<Row> ourBound;

    private Scaling(Study study, Bounds.Exponents exponents) {
        this.study = study;
        paperBound = study.axis().isOfCircuits() ? Bounds::circuitTime : Bounds::mixtureWork;
        ourBound = row -> Math.pow(study.axis().place(row), exponents.ours());
    }

    /** Returns nothing unless the study asks for bounds, and follows a size that they cover. */
    static Optional<Scaling> of(Study study) {
        return study.showsBounds() && study.first().has(Column.K)
                ? Bounds.along(study.axis()).map(exponents -> new Scaling(study, exponents))
                : Optional.empty();
    }

    /** Returns a verdict on each curve's operations, or on its time where the rows are too old to have them. */
    List<Claim> claims() {
        boolean isCounted = study.rows().stream().anyMatch(row -> row.has(Column.OPERATIONS));
        SlopeClaims slopes = isCounted
                ? new SlopeClaims(study, Quantity.OPERATIONS, study.means(Scaling::operationsIfSampled))
                : new SlopeClaims(study, Quantity.TIME, study.times());
        return Stream.of(
                        slopes.judge(Contender.ALGORITHM_1, Claim.Source.PAPER, paperBound),
                        slopes.judge(Contender.REDUCTION, Claim.Source.OURS, ourBound))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns a trial's operations, or NaN if it kept every outcome: an exact sum says nothing about the cost of sampling. */
    private static double operationsIfSampled(Row row) {
        return row.is(Guarantee.EXACT) ? Double.NaN : row.number(Column.OPERATIONS);
    }

    /** Adds the bounds to the study's curves, and returns a sentence on how their unknown constants were set. */
    String addBounds(List<Curve> curves) {
        Optional<Series> proof = study.running(Contender.REDUCTION);
        Optional<Series> besidePaperBound = study.running(Contender.ALGORITHM_1)
                .or(() -> proof)
                .or(() -> study.running(Contender.ADAPTIVE_REDUCTION));
        List<Curve> measured = List.copyOf(curves);
        besidePaperBound.ifPresent(series -> curves.add(above(series, measured, "the paper's bound", paperBound)));
        proof.ifPresent(series -> curves.add(above(series, measured, "our bound", ourBound)));
        return besidePaperBound.isEmpty()
                ? ""
                : "A bound is drawn as low as it can be while it stays above its curve, so only its slope has meaning. "
                        + "The paper's belongs to Algorithm 1, and is set on reduction only where that did not run. ";
    }

    /** Returns the least multiple of a formula that is nowhere below a series, at that series's settings. */
    private Curve above(Series series, List<Curve> measured, String name, ToDoubleFunction<Row> formula) {
        double constant = measured.get(study.series().indexOf(series)).reached().stream()
                .mapToDouble(point -> point.y()
                        / formula.applyAsDouble(series.trialsAt(point.x()).get(0)))
                .max()
                .orElse(Double.NaN);
        Curve bound = study.bound(
                name,
                row -> series.trials().containsKey(study.axis().place(row)),
                row -> constant * formula.applyAsDouble(series.settings().with(study.x(), row.text(study.x()))));
        double highest = measured.stream()
                .flatMap(curve -> curve.reached().stream())
                .mapToDouble(Point::y)
                .max()
                .orElse(0);
        return bound.through(below(HEADROOM * highest, bound.points()));
    }

    /** Returns a rising line up to where it meets the top, on log scales. */
    private static List<Point> below(double top, List<Point> line) {
        List<Point> kept = new ArrayList<>(
                line.stream().takeWhile(point -> point.y() <= top).toList());
        if (!kept.isEmpty() && kept.size() < line.size()) {
            Point from = line.get(kept.size() - 1);
            Point to = line.get(kept.size());
            double share = Math.log(top / from.y()) / Math.log(to.y() / from.y());
            kept.add(Point.at(from.x() * Math.pow(to.x() / from.x(), share), top));
        }
        return kept;
    }
}
