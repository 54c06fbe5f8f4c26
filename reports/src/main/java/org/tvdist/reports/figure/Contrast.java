package org.tvdist.reports.figure;

import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tvdist.experiments.results.LogMean;

/**
 * A weighted sum of the logs of some points, such as a log ratio or a slope, with the reach of its 95% interval.
 *
 * @param paired whether the sum was taken within each round or instance, so that what the points share there cancels
 */
record Contrast(double value, double margin, boolean paired) {
    static Contrast logRatio(Figure.Point above, Figure.Point below) {
        return of(new double[] {1, -1}, List.of(above, below));
    }

    static Contrast of(double[] weights, List<Figure.Point> points) {
        double value = sum(weights, i -> Math.log(points.get(i).y()));
        Set<String> replicates = points.get(0).replicates().keySet();
        if (replicates.size() < 2
                || !points.stream()
                        .allMatch(point -> point.replicates().keySet().equals(replicates))) {
            double squares =
                    sum(weights, i -> weights[i] * Math.pow(points.get(i).logMargin(), 2));
            return new Contrast(value, Math.sqrt(squares), false);
        }
        double[] ratios = replicates.stream()
                .mapToDouble(key -> Math.exp(sum(
                        weights, i -> Math.log(points.get(i).replicates().getOrDefault(key, Double.NaN)))))
                .toArray();
        return new Contrast(value, Math.log(LogMean.of(ratios).factor()), true);
    }

    private static double sum(double[] weights, IntToDoubleFunction term) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * term.applyAsDouble(i))
                .sum();
    }
}
