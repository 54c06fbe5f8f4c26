package org.tvdist.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.tvdist.experiments.results.Plot;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Curve;
import org.tvdist.reports.figure.Figure.Point;

/** One pair of axes and its curves, as an XChart chart. Categories run down the side, where their names have room. */
final class PanelChart {
    /** A step function has too many points to mark, and gets about one marker in this share of its axis. */
    private static final double MARKER_SPACING = 0.12;

    private static final double ARROW_SPACING = 6;

    private final XYChart chart = new XYChart(0, 0);
    private final Figure figure;
    private final Scale across;
    private final Scale up;

    PanelChart(Figure figure, Scale across, Scale up, Legend legend, boolean labelsSide) {
        this.figure = figure;
        this.across = across;
        this.up = up;
        style(chart.getStyler(), labelsSide && !isSideways(figure));
        chart.setXAxisTitle(across.axis().label());
        chart.setYAxisTitle(up.axis().label());
        // XChart sets no range on a chart without data.
        series(new double[] {across.at(0)}, new double[] {up.at(0)}, null, Color.BLACK);
        for (Curve curve : figure.drawnCurves()) {
            if (curve.contender().isNone()) {
                addLine(figure.drawable(curve), legend.key(curve));
            }
        }
        // The first curve is the one that a study is about, so it goes on top.
        List<Curve> measured = measured(figure);
        for (int c = measured.size() - 1; c >= 0; c--) {
            List<Point> points = figure.drawable(measured.get(c));
            Legend.Key key = legend.key(measured.get(c));
            double depth = 0.1 + 0.8 * (c + 0.5) / measured.size();
            if (!points.isEmpty() && isSideways(figure)) {
                addSideways(points, key, depth);
            } else if (!points.isEmpty()) {
                addUpright(points, key);
            }
            addTimeOuts(measured.get(c), key, depth);
        }
    }

    private void addTimeOuts(Curve curve, Legend.Key key, double depth) {
        List<Curve> stopped = figure.curves().stream()
                .filter(other -> !other.timeOuts().isEmpty())
                .toList();
        if (stopped.contains(curve)) {
            double shift =
                    isSideways(figure) ? 0 : ARROW_SPACING * (stopped.indexOf(curve) - (stopped.size() - 1) / 2.0);
            through(curve.timeOuts(), depth, key.colour()).setMarker(MarkerShape.arrow(isSideways(figure), shift));
        }
    }

    static boolean isSideways(Figure figure) {
        return !figure.x().categories().isEmpty();
    }

    static List<Curve> measured(Figure figure) {
        return figure.drawnCurves().stream()
                .filter(curve -> !curve.contender().isNone())
                .toList();
    }

    private void style(XYStyler styler, boolean labelsSide) {
        Canvas.style(styler);
        styler.setLegendVisible(false).setPlotContentSize(1);
        styler.setErrorBarsColorSeriesColor(true)
                .setYAxisTicksVisible(labelsSide)
                .setYAxisTitleVisible(labelsSide);
        styler.setXAxisLogarithmic(across.isLogInChart())
                .setXAxisMin(across.at(0))
                .setXAxisMax(across.at(1));
        styler.setYAxisLogarithmic(up.isLogInChart()).setYAxisMin(up.at(0)).setYAxisMax(up.at(1));
        styler.setXAxisTickMarkSpacingHint(across.tickSpacing()).setXAxisTickLabelsFormattingFunction(across::label);
        styler.setYAxisTickMarkSpacingHint(up.tickSpacing()).setYAxisTickLabelsFormattingFunction(up::label);
        styler.setXAxisLogarithmicDecadeOnly(false).setYAxisLogarithmicDecadeOnly(false);
    }

    /** Adds a series with neither line nor markers. */
    private XYSeries series(double[] xs, double[] ys, double @Nullable [] bars, Color colour) {
        XYSeries series =
                chart.addSeries("series " + chart.getSeriesCollection().size(), xs, ys, bars);
        series.setMarker(SeriesMarkers.NONE)
                .setMarkerColor(colour)
                .setLineColor(colour)
                .setLineStyle(SeriesLines.NONE);
        return series;
    }

    /** Adds the points as a series with neither line nor markers. The depth, from 0 to 1, is how far down its category's row each lies. */
    private XYSeries through(List<Point> points, double depth, Color colour) {
        return isSideways(figure)
                ? series(
                        each(points, across, Point::y),
                        each(points, up, point -> up.to() - point.x() - depth),
                        null,
                        colour)
                : series(each(points, across, Point::x), each(points, up, Point::y), null, colour);
    }

    private static double[] each(List<Point> points, Scale scale, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).map(scale::coordinate).toArray();
    }

    private static List<Point> withBars(List<Point> points) {
        return points.stream().filter(point -> point.high() > point.low()).toList();
    }

    private void addLine(List<Point> points, Legend.Key key) {
        XYSeries line = through(points, 0.5, key.colour());
        line.setLineStyle(key.stroke());
        // A smooth line is one path, so its dashes run on over short steps. The steps themselves stay straight.
        line.setSmooth(figure.kind() == Plot.PROFILE);
    }

    private void addUpright(List<Point> points, Legend.Key key) {
        addLine(points, key);
        // XChart's error bars are symmetric, so each stands at the middle of its interval.
        List<Point> barred = withBars(points);
        double[] lows = each(barred, up, Point::low);
        double[] highs = each(barred, up, Point::high);
        double[] halves = MathArrays.scale(0.5, MathArrays.ebeSubtract(highs, lows));
        if (!barred.isEmpty()) {
            series(each(barred, across, Point::x), MathArrays.ebeAdd(lows, halves), halves, key.colour());
        }
        List<Point> marked = figure.kind() == Plot.PROFILE ? spaced(points) : points;
        through(marked, 0, key.colour()).setMarker(key.marker());
    }

    private List<Point> spaced(List<Point> points) {
        Map<Long, Point> lastInStretch = new TreeMap<>();
        points.forEach(point -> lastInStretch.put(
                Math.round(Math.log10(point.x()) / (across.to() - across.from()) / MARKER_SPACING), point));
        return List.copyOf(lastInStretch.values());
    }

    /** XChart has no error bars that are horizontal, so these are lines. */
    private void addSideways(List<Point> points, Legend.Key key, double depth) {
        for (Point point : withBars(points)) {
            through(List.of(Point.at(point.x(), point.low()), Point.at(point.x(), point.high())), depth, key.colour())
                    .setLineStyle(new BasicStroke(1));
        }
        through(points, depth, key.colour()).setMarker(key.marker());
    }

    /** Returns the bounds in which the chart's plot fills a frame. */
    Rectangle boundsAround(Rectangle frame) {
        int width = frame.width + 100;
        int height = frame.height + 50;
        Canvas.layOut(chart::paint, width, height);
        double left = chart.getScreenXFromChart(across.at(0));
        double top = chart.getScreenYFromChart(up.at(1));
        return new Rectangle(
                (int) Math.round(frame.x - left),
                (int) Math.round(frame.y - top),
                (int) Math.round(width + frame.width - (chart.getScreenXFromChart(across.at(1)) - left)),
                (int) Math.round(height + frame.height - (chart.getScreenYFromChart(up.at(0)) - top)));
    }

    XYChart chart() {
        return chart;
    }
}
