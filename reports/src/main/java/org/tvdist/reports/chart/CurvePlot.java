package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.tvdist.DistanceCurve;
import org.tvdist.DistanceCurve.Point;
import org.tvdist.reports.figure.Text;

/** The distance against log₂ of the length, with a bar for each interval. */
public final class CurvePlot {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 450;
    private static final int LONGEST_NAME = 32;
    private static final Color BLUE = Palette.at(0).colour();

    /** A curve that stays below this gets its own scale, and no line for the best test. */
    private static final double SMALL = 0.2;

    /** XChart's ticks fail far below 1, so a curve that stays below this is drawn in units of a power of ten. */
    private static final double TINY = 0.01;

    private final XYChart chart = new XYChart(WIDTH, HEIGHT);
    private final List<Point> points;
    private final double top;
    private final int exponent;

    private CurvePlot(List<Point> points) {
        this.points = points;
        top = points.stream()
                .mapToDouble(point ->
                        point.estimate().upper().orElse(point.estimate().estimate()))
                .max()
                .orElseThrow();
        exponent = top > 0 && top < TINY ? (int) Math.floor(Math.log10(top)) : 0;
    }

    /**
     * Writes PNG, SVG or PDF, by the file's name.
     *
     * @param names those of the two models
     * @param intervals what the legend calls the bars
     */
    public static void save(DistanceCurve curve, List<String> names, String intervals, Path file) throws IOException {
        Images.save(() -> new CurvePlot(curve.points()).draw(names, intervals), file);
    }

    /** Returns log₂ of the length. It is exact at a power of two, so that the axis is not rounded out past one. */
    private static double x(Point point) {
        int power = Integer.numberOfTrailingZeros(point.length());
        return power + Math.log(point.length() >> power) / Math.log(2);
    }

    private double y(double distance) {
        return distance / Math.pow(10, exponent);
    }

    private Canvas draw(List<String> names, String intervals) {
        chart.setXAxisTitle("Length");
        chart.setYAxisTitle("Total variation distance" + (exponent == 0 ? "" : ", in units of 1e" + exponent));
        double left = Math.floor(x(points.get(0)));
        double right = Math.max(left + 1, Math.ceil(x(points.get(points.size() - 1))));
        style(chart.getStyler(), left, right);
        XYSeries line = chart.addSeries(
                points.stream().allMatch(point -> point.estimate().lower().isPresent())
                        ? "estimate"
                        : "estimate, with no guarantee",
                points.stream().mapToDouble(CurvePlot::x).toArray(),
                points.stream()
                        .mapToDouble(point -> y(point.estimate().estimate()))
                        .toArray());
        line.setMarker(SeriesMarkers.CIRCLE)
                .setMarkerColor(BLUE)
                .setLineColor(BLUE)
                .setLineWidth(1.5f);
        boolean isFirst = true;
        for (Point point : points) {
            double[] ends = {
                y(point.estimate().lower().orElse(0)),
                y(point.estimate().upper().orElse(0))
            };
            // XChart's own error bars are symmetric, and these intervals are not.
            if (ends[0] < ends[1]) {
                segment(isFirst ? intervals : "at " + point.length(), new double[] {x(point), x(point)}, ends)
                        .setLineStyle(new BasicStroke(2))
                        .setShowInLegend(isFirst);
                isFirst = false;
            }
        }
        if (top == 0 || top >= SMALL) {
            chart.getStyler().setYAxisMax(1.0);
            double[] level = {DistanceCurve.TELLS_APART, DistanceCurve.TELLS_APART};
            segment("the best test is right 95% of the time", new double[] {left, right}, level)
                    .setLineStyle(SeriesLines.DASH_DASH);
        }
        Canvas canvas = new Canvas(
                WIDTH, Text.label(names.get(0), LONGEST_NAME) + " against " + Text.label(names.get(1), LONGEST_NAME));
        canvas.place(chart::paint, new Rectangle(0, canvas.extend(HEIGHT), WIDTH, HEIGHT));
        return canvas;
    }

    private XYSeries segment(String name, double[] xs, double[] ys) {
        XYSeries series = chart.addSeries(name, xs, ys);
        series.setMarker(SeriesMarkers.NONE).setLineColor(Color.BLACK);
        return series;
    }

    private static void style(XYStyler styler, double left, double right) {
        Canvas.style(styler);
        styler.setLegendPosition(Styler.LegendPosition.OutsideS).setMarkerSize(5);
        styler.setYAxisMin(0.0).setXAxisMin(left).setXAxisMax(right);
        styler.setYAxisDecimalPattern("0.###");
        // Ticks are at least one doubling apart, so that each is at a whole length.
        styler.setXAxisTickMarkSpacingHint((int) Math.max(60, 0.75 * WIDTH / (right - left)));
        styler.setXAxisTickLabelsFormattingFunction(x -> Long.toString(Math.round(Math.pow(2, x))));
    }
}
