package org.tvdist.reduction.plan;

import java.util.Arrays;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;

/**
 * The difference of two distributions in a node's basis. Their distance is 2^exponent times Σ|row · direction|.
 *
 * @param planError how far rounding and dropped directions may move that sum
 */
public record Query(double[] direction, int exponent, double planError) {
    /** Returns P − Q, subtracted in working precision and scaled to order 1. It destroys P. */
    public static <V> Query between(Precision<V> precision, V p, V q, int length, double errorSoFar) {
        precision.subtractMultiple(p, q, precision.of(new double[] {1}), 0);
        double[] direction = new double[length];
        int exponent = Math.getExponent(precision.get(p, precision.largest(p)));
        Arrays.setAll(direction, i -> Math.scalb(precision.get(p, i), -exponent));
        double error = errorSoFar + Math.scalb(8.0 * length, precision.shift() - precision.bits());
        return new Query(direction, exponent - precision.shift() - 1, Math.scalb(2 * error, -exponent));
    }

    /** Returns a guess at the least that the sum can be. */
    public double size() {
        return Math.sqrt(Doubles.dot(direction, direction));
    }
}
