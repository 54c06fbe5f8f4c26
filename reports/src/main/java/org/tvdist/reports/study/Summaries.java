package org.tvdist.reports.study;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.LogMean;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.figure.Figure;

/** What one cell's trials come to: a value and its error bar. */
public final class Summaries {
    private Summaries() {}

    private static double[] sorted(List<Row> rows, ToDoubleFunction<Row> value) {
        return rows.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** Returns the median, with the quartiles; with fewer than five values, the least and the most. */
    static Figure.Point median(double x, List<Row> rows, ToDoubleFunction<Row> value) {
        double[] values = sorted(rows, value);
        int count = values.length;
        if (count == 0) {
            return Figure.Point.at(x, Double.NaN);
        }
        int cut = count < 5 ? 0 : count / 4;
        return new Figure.Point(
                x, (values[count / 2] + values[(count - 1) / 2]) / 2, values[cut], values[count - 1 - cut]);
    }

    /**
     * Returns the geometric mean, with its interval on the log scale. Where a cell pools instances, each counts as one observation.
     * One value of 0 makes the mean 0.
     */
    public static Figure.Point mean(double x, List<Row> rows, ToDoubleFunction<Row> value) {
        double[] values = sorted(rows, value);
        if (values.length > 0 && values[0] == 0) {
            return Figure.Point.at(x, 0);
        }
        Map<String, Double> replicates = new TreeMap<>();
        replicates(rows, value)
                .forEach((key, own) ->
                        replicates.put(key, LogMean.of(sorted(own, value)).value()));
        LogMean mean = LogMean.of(
                replicates.isEmpty()
                        ? values
                        : replicates.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
        return new Figure.Point(x, mean.value(), mean.low(), mean.high(), replicates);
    }

    /** Returns the trials that have a value: by instance if there are several, by round if those are distinct, or else nothing. */
    private static Map<String, List<Row>> replicates(List<Row> rows, ToDoubleFunction<Row> value) {
        List<Row> valued = rows.stream()
                .filter(row -> Double.isFinite(value.applyAsDouble(row)))
                .toList();
        Function<Column, Map<String, List<Row>>> by =
                column -> valued.stream().collect(Collectors.groupingBy(row -> column.label() + row.text(column)));
        Map<String, List<Row>> instances = by.apply(Column.INSTANCE_SEED);
        Map<String, List<Row>> rounds = by.apply(Column.REPETITION);
        return instances.size() > 1 ? instances : rounds.size() == valued.size() ? rounds : Map.of();
    }

    /** Returns the mean time. A single trial from JMH brings its own interval. */
    public static Figure.Point seconds(double x, List<Row> rows) {
        if (rows.size() != 1) {
            return mean(x, rows, row -> row.number(Column.SECONDS));
        }
        double seconds = rows.get(0).number(Column.SECONDS);
        LogMean mean = new LogMean(seconds, 1 + rows.get(0).number(Column.SECONDS_ERROR) / seconds);
        return new Figure.Point(x, seconds, mean.low(), mean.high());
    }

    /** Returns the root mean square of the relative error, with two standard errors on the log scale, over instances if there are several. */
    public static Figure.Point error(double x, List<Row> rows) {
        ToDoubleFunction<Row> size = row -> Math.abs(row.number(Column.RELATIVE_ERROR));
        double[] errors = sorted(rows, size);
        // Cancellation gives errors whose squares would overflow.
        double scale = errors.length == 0 ? 1 : Math.max(Double.MIN_NORMAL, errors[errors.length - 1]);
        SummaryStatistics squares = new SummaryStatistics();
        ToDoubleFunction<Row> square = row -> Math.pow(size.applyAsDouble(row) / scale, 2);
        Collection<List<Row>> replicates = replicates(rows, size).values();
        (replicates.isEmpty()
                        ? Arrays.stream(sorted(rows, square))
                        : replicates.stream().mapToDouble(own -> StatUtils.mean(sorted(own, square))))
                .forEach(squares::addValue);
        double error = scale * Math.sqrt(squares.getMean());
        double factor = errors.length < 2
                ? Double.NaN
                : Math.exp(Math.sqrt(squares.getVariance() / squares.getN()) / squares.getMean());
        return new Figure.Point(x, error, error / factor, error * factor);
    }

    /** Returns a share, with its 95% Clopper-Pearson interval. */
    public static Figure.Point share(double x, List<Row> rows, Predicate<Row> counts) {
        double total = rows.size();
        double hits = (double) rows.stream().filter(counts).count();
        return new Figure.Point(
                x,
                hits / total,
                hits == 0 ? 0 : new BetaDistribution(null, hits, total - hits + 1).inverseCumulativeProbability(0.025),
                hits == total
                        ? 1
                        : new BetaDistribution(null, hits + 1, total - hits).inverseCumulativeProbability(0.975));
    }

    /** Returns whether a result sums over all outcomes, so that any error which it shows is that of its reference. */
    public static boolean isSum(Row row) {
        return row.is(Guarantee.EXACT) || row.is(Method.ENUMERATION);
    }

    public static boolean isOutside(Row row) {
        return Math.abs(row.number(Column.RELATIVE_ERROR)) > row.number(Column.EPSILON);
    }

    /** Returns whether a result broke either of its promises. */
    public static boolean fails(Row row) {
        return isOutside(row) || misses(row);
    }

    /**
     * Returns whether the interval misses the reference. An exact result may be off by rounding, and a sampled
     * reference by its own error.
     */
    static boolean misses(Row row) {
        double slack = 1e-9 * row.number(Column.REFERENCE) + 2 * row.number(Column.REFERENCE_SE);
        return row.number(Column.REFERENCE) < row.number(Column.LOWER) - slack
                || row.number(Column.REFERENCE) > row.number(Column.UPPER) + slack;
    }
}
