package org.tvdist.reports.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Caption;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.Study;

/**
 * Measures the constant C that the paper leaves open in m = C k ln k ln(1/η) / δ². Errors fall as 1/√m, so each trial shows the C
 * at which its own error would just have been allowed. The 1 − η quantile of those is the C that the promise needs.
 */
public final class OpenConstant {
    /** The chance that the quantile lies beyond one end of its interval. */
    private static final double TAIL = 0.025;

    private OpenConstant() {}

    public static Figure figure(Study study) {
        List<Curve> curves = study.curves(OpenConstant::quantile);
        boolean ofStep = study.first().is(Measure.STEP_DISTORTION);
        String definition = ofStep
                ? "For one step, a trial's C is m δ² / (k ln k ln(1/η)), where δ is the worst distortion of any query. "
                        + "Above k = 2 that is found by search, and may be too low. "
                : "For a whole run, a trial's C is its m over the paper's m for an ε of its own error. ";
        String finding = finding(study, curves, ofStep);
        curves.add(study.bound("C = 1", row -> 1));
        return new Figure(
                Plot.CONSTANT,
                new Caption(
                        Captions.title(study, "The constant in m"),
                        Captions.subject(study, "The constant C"),
                        finding,
                        definition,
                        "A point is the 1 − η quantile, with a 95% interval from order statistics; too few trials leave it without one. "
                                + "Other pairs may need a larger C. "),
                study.axis().drawn(),
                Axis.log("constant C needed"),
                curves,
                List.of());
    }

    private static String finding(Study study, List<Curve> curves, boolean ofStep) {
        List<Point> points = curves.stream()
                .flatMap(curve -> curve.reached().stream())
                .sorted(Comparator.comparingDouble(Point::y))
                .toList();
        if (points.isEmpty()) {
            return "No cell has a value. ";
        }
        Point most = points.get(points.size() - 1);
        Function<Point, String> place =
                point -> " at " + study.axis().symbol() + " = " + study.axis().at(point.x());
        return (ofStep ? "To keep every query of one step within 1 ± δ" : "To keep only the final answer within 1 ± ε")
                + ", the paper's m needs a constant of " + Text.number(most.y(), 2)
                + Text.interval(most.low(), most.high(), "")
                + place.apply(most)
                + (points.size() > 1 ? ", and " + Text.number(points.get(0).y(), 2) + place.apply(points.get(0)) : "")
                + ". ";
    }

    private static double needed(Row row) {
        if (row.is(Measure.STEP_DISTORTION)) {
            return Math.pow(row.number(Column.ESTIMATE) / Bounds.distortion(row), 2);
        }
        // Only a single run, with no walks, is the paper's algorithm.
        if (!row.has(Column.EPSILON) || !row.has(Column.ETA) || row.number(Column.WALKS) > 0) {
            return Double.NaN;
        }
        double error = row.number(row.is(Measure.TOTAL_DISTORTION) ? Column.ESTIMATE : Column.RELATIVE_ERROR);
        return row.number(Column.ROWS) / Bounds.rows(row) * Math.pow(error / row.number(Column.EPSILON), 2);
    }

    private static Point quantile(double x, List<Row> trials) {
        double[] sorted = trials.stream()
                .mapToDouble(OpenConstant::needed)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return Point.at(x, Double.NaN);
        }
        double level = 1 - trials.get(0).number(Column.ETA);
        double value = sorted[(int) Math.ceil(level * sorted.length - 1e-9) - 1];
        // The count of trials below the true quantile is binomial.
        BinomialDistribution below = new BinomialDistribution(null, sorted.length, level);
        int low = below.inverseCumulativeProbability(TAIL) - 1;
        int high = below.inverseCumulativeProbability(1 - TAIL);
        return low < 0 || high >= sorted.length ? Point.at(x, value) : new Point(x, value, sorted[low], sorted[high]);
    }
}
