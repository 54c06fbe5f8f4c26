package org.tvdist.reports.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** An axis's range and ticks. The range is in decades for a log axis. */
record Scale(Figure.Axis axis, double from, double to) {
    /** An error bar widens the range by at most this factor. A longer one runs to the edge. */
    private static final double LONGEST_BAR = 3;

    private static final double LEAST_DECADES = 0.5;

    static Scale covering(Figure.Axis axis, DoubleStream values) {
        if (!axis.categories().isEmpty()) {
            return new Scale(axis, -0.5, axis.categories().size() - 0.5);
        }
        DoubleSummaryStatistics range = values.filter(axis::canShow)
                .map(value -> axis.logarithmic() ? Math.log10(value) : value)
                .summaryStatistics();
        double least = range.getCount() == 0 || !axis.logarithmic() ? 0 : range.getMin();
        double most = range.getCount() == 0 ? 1 : range.getMax();
        double margin =
                Math.max(0.06 * (most - least), axis.logarithmic() ? (LEAST_DECADES - (most - least)) / 2 : 1e-4);
        return new Scale(axis, least - margin, most + margin);
    }

    /** Returns the scale for the points' values and bars. */
    static Scale ofValues(Figure.Axis axis, List<Figure.Point> points) {
        double highest = points.stream().mapToDouble(Figure.Point::y).max().orElse(0);
        return covering(axis, points.stream().flatMapToDouble(point -> {
            double reach = LONGEST_BAR * (axis.logarithmic() ? point.y() : highest);
            return DoubleStream.of(
                    point.y(), Math.min(point.high(), reach), Math.max(point.low(), point.y() / LONGEST_BAR));
        }));
    }

    /** Returns how far along the axis a value lies, from 0 to 1. One off the scale, such as a bar that reaches 0, stops at its edge. */
    double share(double value) {
        return Math.max(0, Math.min(1, along(axis.logarithmic() ? Math.log10(Math.max(0, value)) : value)));
    }

    private double along(double place) {
        return (place - from) / (to - from);
    }

    /** Returns labels by their share of the axis: every category, or about as many numbers as there is room for. */
    SortedMap<Double, String> ticks(double room) {
        SortedMap<Double, String> ticks = new TreeMap<>();
        if (!axis.categories().isEmpty()) {
            IntStream.range(0, axis.categories().size())
                    .forEach(i -> ticks.put(along(i), axis.categories().get(i)));
        } else if (axis.logarithmic() && 2 * (to - from) < room + 1) {
            for (int decade = (int) Math.floor(from); decade <= to; decade++) {
                for (double digit : digits(room / (to - from))) {
                    ticks.put(along(decade + Math.log10(digit)), Text.number(digit * Math.pow(10, decade)));
                }
            }
        } else {
            double step = step(Math.max(axis.logarithmic() ? 1 : 0, (to - from) / (room + 1)));
            for (long i = (long) Math.ceil(from / step); i * step <= to; i++) {
                ticks.put(along(i * step), axis.logarithmic() ? power(Math.round(i * step)) : Text.number(i * step));
            }
        }
        ticks.keySet().removeIf(share -> share < 0 || share > 1);
        return ticks;
    }

    private static double[] digits(double roomInDecade) {
        if (roomInDecade >= 8) {
            return new double[] {1, 1.5, 2, 3, 5, 7};
        }
        return roomInDecade >= 3 ? new double[] {1, 2, 5} : new double[] {1, 3};
    }

    private static String power(long exponent) {
        return exponent >= -3 && exponent < 5 ? Text.number(Math.pow(10, (double) exponent)) : "1e" + exponent;
    }

    private static double step(double least) {
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5, 10)
                .map(digit -> digit * decade)
                .filter(step -> step >= least)
                .findFirst()
                .orElseThrow();
    }
}
