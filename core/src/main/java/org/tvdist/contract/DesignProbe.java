package org.tvdist.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Clause;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Stop;

/**
 * Tests the bound that a {@link SamplingDesign} states. For each query, the variance and the lower tail each say that some
 * function of the sample's sum has mean at most 1. The queries are the axes, random ones, and ones along which draws have
 * been seen to vary.
 */
final class DesignProbe {
    private static final int FIRST_ENTRIES = 100_000;
    private static final int DOUBLINGS = 5;

    /** The queries of each kind but the axes. */
    private static final int QUERIES = 3;

    /** The values of λ√v at which the lower tail is tried. */
    private static final double[] TILTS = {1, 2, 3};

    /** A sum may be off by this share from rounding alone, so no bound is held to less. */
    private static final double ROUNDING = 1e-9;

    /**
     * One promise about one query.
     *
     * @param shares each row's share of the query
     * @param bounded takes the sample's shortfall to a number of mean at most 1
     */
    private record Promise(String what, double[] query, double[] shares, DoubleUnaryOperator bounded, MeanTest test) {}

    private DesignProbe() {}

    static void test(Sparsifier sparsifier, Input input, SplittableRandom random) {
        CertifiedSparsifier certified = (CertifiedSparsifier) sparsifier.forThread();
        SamplingDesign design = certified.design(input.rows(), input.budget());
        Supplier<double[]> draw = () -> weights(design, input.count(), random);
        double variance = design.variance() + ROUNDING * ROUNDING;
        List<Promise> promises = new ArrayList<>();
        for (double[] query : queries(input, draw, random)) {
            double[] values = Arrays.stream(input.values())
                    .mapToDouble(row -> Math.abs(Doubles.dot(row, query)))
                    .toArray();
            double sum = Arrays.stream(values).sum();
            if (!(sum > 0)) {
                continue;
            }
            double[] shares = Arrays.stream(values).map(value -> value / sum).toArray();
            promises.add(new Promise(
                    "the variance", query, shares, shortfall -> shortfall * shortfall / variance, new MeanTest()));
            for (double tilt : certified.boundsLowerTail() ? TILTS : new double[0]) {
                double lambda = tilt / Math.sqrt(variance);
                double x = lambda * design.largestDrop();
                double bound = tilt * tilt * (x < 1e-3 ? (1 + x) / 2 : (Math.expm1(x) - x) / (x * x));
                promises.add(new Promise(
                        "E exp(λ(1 − R))",
                        query,
                        shares,
                        shortfall -> Math.exp(lambda * shortfall - bound),
                        new MeanTest()));
            }
        }
        for (int doubling = 0, draws = 0; doubling <= DOUBLINGS; doubling++) {
            for (; draws < input.calls(FIRST_ENTRIES) << doubling; draws++) {
                double[] weights = draw.get();
                // A value beyond the range of the test's sums is as telling at this size.
                promises.forEach(promise -> promise.test.add(
                        Math.min(1e6, promise.bounded.applyAsDouble(1 - Doubles.dot(promise.shares, weights)))));
            }
            promises.forEach(DesignProbe::judge);
            if (promises.stream().noneMatch(promise -> promise.test.mean() > 1 && promise.test.isSuspect())) {
                return;
            }
        }
    }

    private static double[] weights(SamplingDesign design, int count, SplittableRandom random) {
        Stop.check();
        Selection kept = new Selection();
        design.draw().make(random, kept);
        double[] weights = new double[count];
        for (int i = 0; i < kept.size(); i++) {
            weights[kept.index(i)] += kept.weight(i);
        }
        return weights;
    }

    private static List<double[]> queries(Input input, Supplier<double[]> draw, SplittableRandom random) {
        List<double[]> queries = new ArrayList<>();
        for (int column = 0; column < input.columns(); column++) {
            double[] axis = new double[input.columns()];
            axis[column] = 1;
            queries.add(axis);
        }
        for (int i = 0; i < QUERIES; i++) {
            queries.add(random.doubles(input.columns(), -1, 1).toArray());
            double[] error = new double[input.columns()];
            double[] weights = draw.get();
            for (int row = 0; row < weights.length; row++) {
                Doubles.addMultiple(error, input.values()[row], weights[row] - 1);
            }
            queries.add(error);
        }
        return queries;
    }

    private static void judge(Promise promise) {
        if (promise.test.isAbove()) {
            throw Breach.of(
                    Clause.DESIGN,
                    "for the query " + Arrays.toString(promise.query) + ", " + promise.what + " was "
                            + Breach.digits(promise.test.mean()) + " times its bound in " + promise.test.count()
                            + " draws");
        }
    }
}
