package org.tvdist.reports.analysis;

import java.util.Comparator;
import java.util.List;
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
import org.tvdist.reports.study.Summaries;

/** Error against time, and from that what each method needs for the same achieved error. */
public final class ErrorAgainstTime {
    private ErrorAgainstTime() {}

    public static Figure figure(Study study) {
        List<Curve> curves = study.curves(ErrorAgainstTime::point);
        List<Double> least = curves.stream()
                .flatMap(curve -> curve.reached().stream().map(Point::y).min(Double::compare).stream())
                .sorted()
                .toList();
        // The finding is for the least error that all curves reach, and then for the least that all but one do.
        String finding = least.size() < 2
                ? Findings.spans(curves, "")
                : timesFor(least.get(least.size() - 1), curves)
                        + (least.size() > 2 ? timesFor(least.get(least.size() - 2), curves) : "");
        Caption caption = new Caption(
                "Error against time" + Captions.family(study),
                Captions.subject(study, "Achieved error", "against time"),
                finding,
                "Each curve varies " + study.axis().symbol()
                        + ", and lower left is better. The time for an error is read off each curve between its points, whatever its guarantee. ",
                ErrorFigures.clippingNote(curves),
                ErrorFigures.exactSumNote(study),
                Captions.timingCaveat(study));
        String error = study.first().is(Measure.DISTORTION) ? ErrorFigures.DISTORTION : ErrorFigures.RMS;
        return new Figure(Plot.ERROR_TIME, caption, Axis.log("time (s)"), Axis.log(error), curves, List.of());
    }

    /** Returns a cell's error, at its mean time. */
    static Point point(double unused, List<Row> trials) {
        return ErrorFigures.point(Summaries.seconds(0, trials).y(), trials);
    }

    private static String timesFor(double error, List<Curve> curves) {
        List<String> times = curves.stream()
                .filter(curve -> Double.isFinite(timeFor(error, curve.reached())))
                .sorted(Comparator.comparingDouble(curve -> timeFor(error, curve.reached())))
                .map(curve -> Text.number(timeFor(error, curve.reached()), 2) + " s by " + curve.name())
                .toList();
        return "An error of " + Text.number(100 * error, 2) + "% takes " + Text.list(times, "; ") + ". ";
    }

    /** Returns the least time at which a curve has at most this error, or infinity if it never has. */
    private static double timeFor(double error, List<Point> curve) {
        List<Point> points = byTime(curve);
        for (int i = 0; i < points.size(); i++) {
            Point to = points.get(i);
            if (to.y() <= error) {
                if (i == 0) {
                    return to.x();
                }
                Point from = points.get(i - 1);
                return between(from.x(), to.x(), Math.log(error / from.y()) / Math.log(to.y() / from.y()));
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns a curve's error and its bar at a time, or NaN outside the curve. */
    static Point errorAt(double time, List<Point> curve) {
        List<Point> points = byTime(curve);
        for (int i = 1; i < points.size(); i++) {
            Point from = points.get(i - 1);
            Point to = points.get(i);
            if (from.x() <= time && time <= to.x()) {
                double share = Math.log(time / from.x()) / Math.log(to.x() / from.x());
                return new Point(
                        time,
                        between(from.y(), to.y(), share),
                        between(from.low(), to.low(), share),
                        between(from.high(), to.high(), share));
            }
        }
        return Point.at(time, Double.NaN);
    }

    private static List<Point> byTime(List<Point> curve) {
        return curve.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
    }

    /** Interpolates on the log scale. */
    private static double between(double from, double to, double share) {
        return from * Math.pow(to / from, share);
    }
}
