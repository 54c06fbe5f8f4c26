package org.tvdist.reports.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Figure.Point;
import org.tvdist.reports.figure.Text;

/**
 * An axis's range and the labels of its ticks. The range is in decades for a log axis. XChart's log axis has nine ticks in each decade, so
 * where those have no room it gets a linear axis of logarithms.
 *
 * @param length that of the axis in the picture
 * @param spacing the room that a label needs
 */
record Scale(Figure.Axis axis, double from, double to, double length, int spacing) {
    /** An error bar widens the range by at most this factor. A longer one runs to the edge. */
    private static final double LONGEST_BAR = 3;

    /** Enough for a ratio near 1 to show the ticks at ½ and 2. */
    private static final double LEAST_DECADES = 0.7;

    /** The length of a decade in which nine ticks can be told apart. */
    private static final double ROOMY_DECADE = 60;

    /** The least length of a decade, in labels, at which 3 fits between 1 and 10. */
    private static final double ROOM_FOR_THREE = 1.6;

    static Scale covering(Figure.Axis axis, DoubleStream values, double length, int spacing) {
        if (!axis.categories().isEmpty()) {
            return new Scale(axis, 0, axis.categories().size(), length, (int)
                    (length / axis.categories().size()));
        }
        DoubleSummaryStatistics range = values.filter(axis::canShow)
                .map(value -> axis.logarithmic() ? Math.log10(value) : value)
                .summaryStatistics();
        double least = range.getCount() == 0 || !axis.logarithmic() ? 0 : range.getMin();
        double most = range.getCount() == 0 ? 1 : range.getMax();
        double margin =
                Math.max(0.06 * (most - least), axis.logarithmic() ? (LEAST_DECADES - (most - least)) / 2 : 1e-4);
        return new Scale(axis, least - margin, most + margin, length, spacing);
    }

    /** Returns the values that a scale must cover for these points and their bars. */
    static DoubleStream reach(Figure.Axis axis, List<Point> points) {
        double highest = points.stream().mapToDouble(Point::y).max().orElse(0);
        return points.stream().flatMapToDouble(point -> {
            double reach = LONGEST_BAR * (axis.logarithmic() ? point.y() : highest);
            return DoubleStream.of(
                    point.y(), Math.min(point.high(), reach), Math.max(point.low(), point.y() / LONGEST_BAR));
        });
    }

    private double decade() {
        return length / (to - from);
    }

    /** Returns whether the chart's own axis is logarithmic. */
    boolean isLogInChart() {
        return axis.logarithmic() && decade() >= Math.max(ROOMY_DECADE, ROOM_FOR_THREE * spacing);
    }

    /** Returns what the chart is given for a value. One off the scale, such as the end of a bar that reaches 0, lies just past its edge. */
    double coordinate(double value) {
        double place = axis.logarithmic() ? Math.log10(Math.max(0, value)) : value;
        return at(Math.max(-0.01, Math.min(1.01, (place - from) / (to - from))));
    }

    /** Returns the chart's coordinate at a share of the axis. */
    double at(double share) {
        double place = from + share * (to - from);
        return isLogInChart() ? Math.pow(10, place) : place;
    }

    /** Returns the distance between ticks that XChart is to aim at. On an axis of logarithms, ticks are whole decades apart, and a wide range has longer labels. */
    int tickSpacing() {
        return axis.logarithmic() && !isLogInChart()
                ? (int) Math.max(to - from > 10 ? 1.5 * spacing : spacing, decade())
                : spacing;
    }

    /** Returns a tick's label, which is empty where there is no room for one, or in the margin below 0. */
    String label(double coordinate) {
        if (!axis.logarithmic()) {
            return coordinate < 0 ? "" : Text.number(coordinate);
        }
        if (!isLogInChart()) {
            return power(Math.round(coordinate));
        }
        double room = decade() / spacing;
        String digits = room >= 8 ? "[12357]" : room >= 3 ? "[125]" : "[13]";
        String text = Text.number(coordinate);
        return text.matches("[0.]*" + digits + "0*(e.*)?") ? text : "";
    }

    private static String power(long exponent) {
        return exponent >= -3 && exponent < 5 ? Text.number(Math.pow(10, (double) exponent)) : "1e" + exponent;
    }
}
