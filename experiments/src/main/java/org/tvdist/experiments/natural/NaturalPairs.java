package org.tvdist.experiments.natural;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.DistanceSearch;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.job.Job;
import org.tvdist.model.Model;

/**
 * Makes pairs that cancel: one random distribution, written in two ways and then changed by a gap. Every parameter changes
 * by a small factor, so no rare outcome holds much of the distance, and a plain average gives the reference.
 */
public final class NaturalPairs {
    private static final double LARGEST_GAP = 0.8;

    /** The relative standard error to which the search for the gap measures a distance. */
    private static final double SEARCH_ERROR = 0.02;

    /** The two models. */
    public record Models(Model p, Model q) {}

    private final Shape shape;
    private final double gap;
    private final SplittableRandom random;

    private NaturalPairs(Shape shape, double gap) {
        this.shape = shape;
        this.gap = gap;
        random = new SplittableRandom(shape.seed());
    }

    /** Returns the generator of a family, which draws the same random numbers at every gap. */
    public static Function<Shape, Instance> of(Function<NaturalPairs, Models> write) {
        return shape -> {
            if (shape.n() < 2 || shape.k() < 4) {
                throw new RefusalException("this family needs n of at least 2, and k of at least 4");
            }
            DoubleFunction<Models> atGap = gap -> write.apply(new NaturalPairs(shape, gap));
            Models pair = atGap.apply(DistanceSearch.gap(
                    shape.distance(), shape.distance() / Math.sqrt(shape.n()), LARGEST_GAP, gap -> {
                        Models tried = atGap.apply(gap);
                        return Reference.average(tried.p, tried.q, shape.seed(), SEARCH_ERROR)
                                .value();
                    }));
            return new Instance(
                    pair.p, pair.q, () -> Reference.ofSmallChange(pair.p, pair.q, Job.derive(shape.seed(), 1)));
        };
    }

    Shape shape() {
        return shape;
    }

    /** Returns the width of each model, for a family in which they are as wide as each other. */
    int sharedWidth() {
        if (shape.k() % 2 == 1) {
            throw new RefusalException("this family needs an even k, which both models share");
        }
        return shape.half();
    }

    double gap() {
        return gap;
    }

    SplittableRandom random() {
        return random;
    }

    /** Returns a random distribution. */
    double[] row(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return spread(ones, 0.7);
    }

    double[][] rows(int count, int size) {
        return Stream.generate(() -> row(size)).limit(count).toArray(double[][]::new);
    }

    /** Returns a distribution with the log of each entry moved by a normal variable of this deviation. */
    double[] spread(double[] row, double deviation) {
        return normalised(Arrays.stream(row)
                .map(entry -> entry * Math.exp(deviation * random.nextGaussian()))
                .toArray());
    }

    /** Returns a distribution changed by the gap. */
    double[] nudged(double[] row) {
        return spread(row, gap);
    }

    double[][] nudged(double[][] rows) {
        return Arrays.stream(rows).map(this::nudged).toArray(double[][]::new);
    }

    static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Returns (1 − share)·a + share·b. */
    static double[] between(double[] a, double[] b, double share) {
        double[] mixed = new double[a.length];
        Arrays.setAll(mixed, i -> (1 - share) * a[i] + share * b[i]);
        return mixed;
    }
}
