package org.tvdist.reports.chart;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tvdist.DistanceCurve;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Axis;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;

/** The distance against the length, with a bar for each interval. */
public final class CurvePlot {
    private static final int WIDTH = 720;
    private static final int LONGEST_NAME = 32;

    /** A curve that stays below this gets its own scale, and no line for the best test. */
    private static final double SMALL = 0.2;

    /** XChart's ticks fail far below 1, so a curve that stays below this is drawn in units of a power of ten. */
    private static final double TINY = 0.01;

    private CurvePlot() {}

    /**
     * Writes PNG, SVG or PDF, by the file's name.
     *
     * @param names those of the two models
     * @param intervals what the legend calls the bars
     */
    public static void save(DistanceCurve curve, List<String> names, String intervals, Path file) throws IOException {
        String title = Text.label(names.get(0), LONGEST_NAME) + " against " + Text.label(names.get(1), LONGEST_NAME);
        Images.save(() -> FigureChart.draw(figure(curve, intervals).parts(), 1, WIDTH, title), file);
    }

    private static Figure figure(DistanceCurve curve, String intervals) {
        double top = curve.points().stream()
                .mapToDouble(point ->
                        point.estimate().upper().orElse(point.estimate().estimate()))
                .max()
                .orElseThrow();
        int exponent = top > 0 && top < TINY ? (int) Math.floor(Math.log10(top)) : 0;
        double unit = Math.pow(10, exponent);
        List<Point> points = curve.points().stream()
                .map(point -> new Point(
                        point.length(),
                        point.estimate().estimate() / unit,
                        point.estimate().lower().orElse(Double.NaN) / unit,
                        point.estimate().upper().orElse(Double.NaN) / unit))
                .toList();
        String name = "estimate"
                + (points.stream().anyMatch(point -> Double.isNaN(point.low())) ? ", with no guarantee" : "")
                + (points.stream().anyMatch(point -> point.low() < point.high()) ? "; bars are " + intervals : "");
        List<Curve> curves = new ArrayList<>(List.of(Curve.measured(name, points)));
        if (top == 0 || top >= SMALL) {
            double first = points.get(0).x();
            // The line spans at least one doubling, so that it shows beside a single point.
            double last = Math.max(2 * first, points.get(points.size() - 1).x());
            curves.add(Curve.bound(
                    "the best test is right 95% of the time",
                    List.of(Point.at(first, DistanceCurve.TELLS_APART), Point.at(last, DistanceCurve.TELLS_APART))));
        }
        Axis distance = Axis.linear("total variation distance" + (exponent == 0 ? "" : ", in units of 1e" + exponent));
        return new Figure(Plot.ERROR, Figure.Caption.NONE, Axis.log("length"), distance, curves, List.of());
    }
}
