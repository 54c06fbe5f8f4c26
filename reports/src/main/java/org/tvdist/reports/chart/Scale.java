package org.tvdist.reports.chart;

import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.figure.Text;

/** An axis's range and ticks, in plot units: decades for a log axis. */
record Scale(Figure.Axis axis, double from, double to) {
    private static final int MOST_TICKS = 8;

    static Scale covering(Figure.Axis axis, DoubleStream values) {
        if (!axis.categories().isEmpty()) {
            return new Scale(axis, -0.5, axis.categories().size() - 0.5);
        }
        DoubleSummaryStatistics range = values.filter(axis::canShow)
                .map(value -> axis.logarithmic() ? Math.log10(value) : value)
                .summaryStatistics();
        double least = range.getCount() == 0 || !axis.logarithmic() ? 0 : range.getMin();
        double most = range.getCount() == 0 ? 1 : range.getMax();
        double margin = Math.max(0.05 * (most - least), axis.logarithmic() ? (0.75 - (most - least)) / 2 : 1e-4);
        return new Scale(axis, least - margin, most + margin);
    }

    /** Returns a value's position. Values off the scale, such as an error bar that reaches 0, stop at its edge. */
    double place(double value) {
        return Math.max(from, Math.min(to, axis.logarithmic() ? Math.log10(Math.max(0, value)) : value));
    }

    SortedMap<Double, String> ticks() {
        SortedMap<Double, String> ticks = new TreeMap<>();
        if (!axis.categories().isEmpty()) {
            IntStream.range(0, axis.categories().size())
                    .forEach(i -> ticks.put((double) i, axis.categories().get(i)));
        } else if (axis.logarithmic() && to - from < 2.6) {
            for (int decade = (int) Math.floor(from); decade <= to; decade++) {
                for (int digit : new int[] {1, 2, 5}) {
                    ticks.put(decade + Math.log10(digit), Text.number(digit * Math.pow(10, decade)));
                }
            }
        } else {
            double step = step(Math.max(axis.logarithmic() ? 1 : 0, (to - from) / MOST_TICKS));
            for (long i = (long) Math.ceil(from / step); i * step <= to; i++) {
                ticks.put(i * step, axis.logarithmic() ? power(Math.round(i * step)) : Text.number(i * step));
            }
        }
        ticks.keySet().removeIf(place -> place < from || place > to);
        return ticks;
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
