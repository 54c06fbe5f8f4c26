package org.tvdist.reports.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.analysis.SlopeClaims.Quantity;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Contender;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.study.Series;
import org.tvdist.reports.study.Study;
import org.tvdist.reports.study.Summaries;

/** Sets the cost of domain reduction beside the paper's bound on its time. */
final class Scaling {
    private static final Set<Column> BOUNDED = Set.of(Column.N, Column.K, Column.Q, Column.EPSILON);

    private static final List<Contender> BOUND_BY_PAPER =
            List.of(Contender.REDUCTION, Contender.PROVEN_REDUCTION, Contender.ALGORITHM_1);

    private static final List<Contender> BASELINES =
            List.of(Contender.of(Method.MONTE_CARLO), Contender.of(Method.ENUMERATION), new Contender("uniform"));

    /** The bound stops this many times above the highest measurement, which it would otherwise flatten. */
    private static final double HEADROOM = 30;

    private Scaling() {}

    /** Returns whether the study follows reduction along a size, rather than comparing many methods or sparsifiers. */
    static boolean isShownBy(Study study) {
        return BOUNDED.contains(study.x())
                && study.axis().isNumeric()
                && study.first().has(Column.K)
                && study.first().has(Column.SCHEDULE)
                && study.axis().hasTimeBound()
                && BOUND_BY_PAPER.contains(study.series().get(0).contender())
                && study.series().stream()
                        .map(Series::contender)
                        .allMatch(one -> BOUND_BY_PAPER.contains(one) || BASELINES.contains(one));
    }

    /** Returns a verdict on each curve's operations, or on its time where the rows are too old to have them. */
    static List<Claim> claims(Study study) {
        List<Curve> times = study.curves(Summaries::seconds);
        ToDoubleFunction<Row> formula =
                study.axis().isOfCircuits() ? PaperBounds::circuitTime : PaperBounds::mixtureWork;
        return study.rows().stream().anyMatch(row -> row.has(Column.OPERATIONS))
                ? SlopeClaims.exponents(
                        study,
                        study.means(Scaling::operationsIfSampled),
                        times,
                        BOUND_BY_PAPER,
                        Quantity.OPERATIONS,
                        formula)
                : SlopeClaims.exponents(study, times, List.of(), BOUND_BY_PAPER, Quantity.TIME, formula);
    }

    /** Returns a trial's operations, or NaN if it kept every outcome: an exact sum says nothing about the cost of sampling. */
    private static double operationsIfSampled(Row row) {
        return row.is(Guarantee.EXACT) ? Double.NaN : row.number(Column.OPERATIONS);
    }

    /** Adds the bound to the curves, and returns a sentence on how its unknown constant was set. */
    static String addBound(Study study, List<Curve> curves) {
        Optional<Curve> algorithm = curves.stream()
                .filter(curve -> curve.contender().equals(Contender.ALGORITHM_1)
                        && curve.last().isPresent())
                .findFirst();
        Curve lead = algorithm.orElse(curves.get(0));
        // Algorithm 1's last point can lie low, since it samples nothing once its m covers the domain.
        Optional<Point> anchor = algorithm.isPresent()
                ? lead.reached().stream().max(Comparator.comparingDouble(Point::y))
                : lead.reached().stream().findFirst();
        if (anchor.isEmpty()) {
            return "";
        }
        Row settings = study.series()
                .get(curves.indexOf(lead))
                .trialsAt(anchor.get().x())
                .get(0);
        ToDoubleFunction<Row> formula =
                study.axis().isOfCircuits() ? PaperBounds::circuitTime : PaperBounds::mixtureTime;
        double constant = anchor.get().y() / formula.applyAsDouble(settings);
        Curve bound = study.bound(
                "paper's time bound",
                row -> constant * formula.applyAsDouble(settings.with(study.x(), row.text(study.x()))));
        DoubleSummaryStatistics measured = curves.stream()
                .flatMap(curve -> curve.reached().stream())
                .mapToDouble(Point::y)
                .summaryStatistics();
        curves.add(bound.through(below(HEADROOM * measured.getMax(), bound.points())));
        return "The paper's bound has an unknown constant, so it is drawn through the "
                + (algorithm.isPresent() ? "highest" : "first") + " point of " + lead.name() + ". ";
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
