package org.tvdist.reduction.basis;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;

/**
 * The difference of two distributions in a node's basis. Their distance is 2^exponent times Σ|row · direction|.
 *
 * @param error how far rounding and dropped directions may move that sum
 */
public record Query(double[] direction, int exponent, double error) {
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

    /** Returns what gives the query for weights of P's features and of Q's, at a node with these coefficients. */
    public static <V> BiFunction<List<Ratio>, List<Ratio>, Query> ofWeights(
            Precision<V> precision, List<V> coefficients, int rank, double errorSoFar) {
        return (ofP, ofQ) -> {
            List<V> sums = List.of(precision.zeros(rank), precision.zeros(rank));
            V weights = precision.of(Stream.concat(ofP.stream(), ofQ.stream()).toList());
            for (int feature = 0; feature < coefficients.size(); feature++) {
                // Each sum comes out negated, so Q's goes first.
                precision.subtractMultiple(
                        sums.get(feature < ofP.size() ? 1 : 0), coefficients.get(feature), weights, feature);
            }
            return between(precision, sums.get(0), sums.get(1), rank, errorSoFar);
        };
    }
}
