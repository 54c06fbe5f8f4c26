package org.tvdist.reports.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.tvdist.reports.figure.Figure.Point;

/**
 * The exponent of a power law at the large end of a curve, where fixed cost counts least. It takes the last three points if
 * their bars allow a straight line on log scales, and otherwise the last two.
 *
 * @param margin the reach of the slope's 95% interval; NaN if the points have no bars
 * @param bend the last slope less the one before
 * @param growth the last value over the least
 */
public record Fit(double slope, double margin, double from, double to, double bend, double growth) {
    /** A curve whose slope changes by more has not settled. */
    public static final double STRAIGHT = 0.3;

    /** Returns the fit, or nothing without three positive points. */
    public static Optional<Fit> of(List<Point> curve) {
        List<Point> points =
                curve.stream().filter(point -> point.x() > 0 && point.y() > 0).toList();
        int count = points.size();
        if (count < 3) {
            return Optional.empty();
        }
        List<Point> three = points.subList(count - 3, count);
        double[] early = weights(three.subList(0, 2));
        double[] late = weights(three.subList(1, 3));
        double[] ofBend = {-early[0], late[0] - early[1], late[1]};
        Contrast bend = Contrast.of(ofBend, three);
        List<Point> tail = Math.abs(bend.value()) <= bend.margin() ? three : three.subList(1, 3);
        Point last = points.get(count - 1);
        double least = points.stream().mapToDouble(Point::y).min().orElseThrow();
        Contrast slope = Contrast.of(weights(tail), tail);
        return Optional.of(new Fit(
                        slope.value(), slope.margin(), tail.get(0).x(), last.x(), bend.value(), last.y() / least))
                .filter(fit -> Double.isFinite(fit.slope));
    }

    /** Returns the fit without a bend that is expected of it. */
    public Fit straightenedBy(double expected) {
        return new Fit(slope, margin, from, to, bend - expected, growth);
    }

    /** Returns another curve's slope over this fit's range, or nothing if it has under two points there. */
    public Optional<Fit> alongside(List<Point> curve) {
        List<Point> points = curve.stream()
                .filter(point -> point.x() >= from && point.x() <= to && point.y() > 0)
                .toList();
        if (points.size() < 2) {
            return Optional.empty();
        }
        Contrast other = Contrast.of(weights(points), points);
        return Optional.of(new Fit(other.value(), other.margin(), from, to, Double.NaN, Double.NaN));
    }

    /**
     * Returns the weights that give the least-squares slope from the logs of the values. The values' errors add with
     * the same weights.
     */
    private static double[] weights(List<Point> points) {
        double[] logs =
                points.stream().mapToDouble(point -> Math.log(point.x())).toArray();
        double mean = StatUtils.mean(logs);
        double squares = StatUtils.populationVariance(logs) * logs.length;
        return Arrays.stream(logs).map(log -> (log - mean) / squares).toArray();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f", slope)
                + (margin >= 0 ? String.format(Locale.ROOT, " ± %.2f", margin) : "");
    }
}
