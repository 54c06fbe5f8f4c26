package org.tvdist.reduction.plan;

import java.util.Arrays;
import java.util.List;
import org.tvdist.layout.CommonTree;
import org.tvdist.layout.FeatureShares;
import org.tvdist.layout.Layer;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.coreset.RatioScore;

/**
 * Finds each node's {@link RatioScore}, from the two models' marginals on the variables below it. Those cancel as the
 * models do, however each is written.
 *
 * @param <V> a vector in working precision
 */
final class RatioScores<V> {
    /** The features' weights are doubles, so a smaller difference of marginals may be only their rounding. */
    private static final double LEAST_DIFFERENCE = 1e-12;

    private final Precision<V> precision;
    private final boolean hidesStates;
    private final FeatureShares ofP;
    private final FeatureShares ofQ;

    RatioScores(Precision<V> precision, CommonTree common, List<List<Layer>> layers) {
        this.precision = precision;
        hidesStates = common.hidesStates();
        ofP = new FeatureShares(common, layers.get(0));
        ofQ = new FeatureShares(common, layers.get(1));
    }

    /** Returns the score of an inner node, in the basis of its lower factor. */
    RatioScore at(int node, Factorisation<V> factors) {
        double[] p = ofP.at(node);
        double[] q = ofQ.at(node);
        V difference = sum(factors, p, q, -1);
        if (size(difference) < Math.scalb(LEAST_DIFFERENCE, precision.shift())) {
            // Equal weights have no rounding, and still cancel where the models have the same structure.
            p = ones(p.length);
            q = ones(q.length);
            difference = sum(factors, p, q, -1);
        }
        return new RatioScore(
                scaled(difference, factors.rank()), hidesStates ? scaled(sum(factors, p, q, 1), factors.rank()) : null);
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns the weighted sum of P's features, plus that of Q's times the sign. */
    private V sum(Factorisation<V> factors, double[] p, double[] q, int sign) {
        double[] negated = new double[p.length + q.length];
        Arrays.setAll(negated, feature -> feature < p.length ? -p[feature] : -sign * q[feature - p.length]);
        V weights = precision.of(negated);
        V sum = precision.zeros(factors.length());
        for (int feature = 0; feature < negated.length; feature++) {
            precision.subtractMultiple(sum, factors.coefficients().get(feature), weights, feature);
        }
        return sum;
    }

    private double size(V vector) {
        return Math.abs(precision.get(vector, precision.largest(vector)));
    }

    /** Returns the first entries, scaled to order 1. */
    private double[] scaled(V vector, int rank) {
        int exponent = Math.getExponent(size(vector));
        double[] scaled = new double[rank];
        Arrays.setAll(scaled, i -> Math.scalb(precision.get(vector, i), -exponent));
        return scaled;
    }
}
