package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tvdist.experiments.instance.DistanceSearch;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.job.Job;

/**
 * The mixture families with an exact reference. Q is P with its log-odds and weights moved by a gap that {@link
 * DistanceSearch} finds.
 */
final class BlockFamilies {
    enum Variant {
        OVERLAPPING,
        SEPARATED,
        RARE_EVENT,
        TINY_WEIGHTS,
        NEAR_DUPLICATES
    }

    private static final MathContext WRITTEN = new MathContext(15);

    private final Variant variant;
    private final Shape shape;
    private final double[] weights;
    private final double[][] logOdds;

    /** By component: the moves of the two log-odds and of the log-weight, for a gap of 1. */
    private final double[][] moves;

    private BlockFamilies(Variant variant, Shape shape, Random random) {
        this.variant = variant;
        this.shape = shape;
        int count = shape.k() - shape.half();
        // A block's count tells log-odds apart to about 3/√n, so components this close overlap at every n.
        double unit = 3 / Math.sqrt(shape.n() + 8.0);
        double spread = variant == Variant.SEPARATED ? 1.5 : unit;
        weights = random.doubles(count, 0.5, 1.5).toArray();
        logOdds = new double[count][];
        moves = new double[count][];
        for (int c = 0; c < count; c++) {
            logOdds[c] = new double[] {-0.4 + spread * random.nextGaussian(), 0.7 + spread * random.nextGaussian()};
            moves[c] = new double[] {
                unit * random.nextGaussian(), unit * random.nextGaussian(), 0.3 * random.nextGaussian()
            };
            specialise(c, random);
        }
    }

    private void specialise(int c, Random random) {
        if (variant == Variant.RARE_EVENT) {
            logOdds[c][1] = Math.log(Math.min(0.3, 8 * shape.distance() / shape.n())) + 0.3 * random.nextGaussian();
            moves[c] = new double[] {0, (c % 2 == 0 ? 1 : -1) * random.nextDouble(0.5, 1.5), 0};
        } else if (variant == Variant.NEAR_DUPLICATES && c % 2 == 1) {
            logOdds[c] = new double[] {logOdds[c - 1][0] + 1e-6 * random.nextGaussian(), logOdds[c - 1][1] + 1e-6};
            moves[c] = Arrays.stream(moves[c - 1]).map(move -> -0.5 * move).toArray();
        } else if (variant == Variant.TINY_WEIGHTS) {
            int last = shape.half() - 1;
            weights[c] = Math.pow(Math.min(1, 3 * shape.distance()), (double) c / Math.max(1, last));
            moves[c] = c == last ? new double[] {moves[c][0], moves[c][1], 0} : new double[3];
        }
    }

    static Family.Generator of(Variant variant) {
        return shape -> generate(variant, shape);
    }

    private static Instance generate(Variant variant, Shape shape) {
        Random random = new Random(Job.derive(shape.seed(), 0));
        BlockFamilies recipe = new BlockFamilies(variant, shape, random);
        BlockLayout layout = new BlockLayout(shape, random);
        DoubleUnaryOperator distance =
                gap -> recipe.mixture(gap, true).distance(recipe.mixture(gap, false), layout.sizes());
        boolean light = variant == Variant.RARE_EVENT || (variant == Variant.TINY_WEIGHTS && shape.half() > 1);
        double gap = DistanceSearch.gap(shape.distance(), light ? 0.5 : 2 * shape.distance(), 6, distance);
        return new Instance(
                layout.expand(recipe.mixture(gap, true)),
                layout.expand(recipe.mixture(gap, false)),
                () -> new Reference(distance.applyAsDouble(gap), 0));
    }

    /**
     * Returns one of the two models. For an odd k, P has one more component, which is light enough to leave every
     * distance within reach.
     */
    private BlockMixture mixture(double gap, boolean isP) {
        int count = isP ? weights.length : shape.half();
        double moved = isP ? 0 : gap;
        double[] raw = new double[count];
        Arrays.setAll(
                raw,
                c -> c < shape.half() ? weights[c] * Math.exp(moved * moves[c][2]) : weights[0] * shape.distance() / 4);
        double total = Arrays.stream(raw).sum();
        List<BigDecimal> shares = Arrays.stream(raw)
                .mapToObj(weight -> new BigDecimal(weight / total, WRITTEN))
                .toList();
        List<List<BigDecimal>> chances = IntStream.range(0, count)
                .mapToObj(c -> List.of(
                        chance(logOdds[c][0] + moved * moves[c][0]), chance(logOdds[c][1] + moved * moves[c][1])))
                .toList();
        return new BlockMixture(shares, chances);
    }

    private static BigDecimal chance(double logOdds) {
        return new BigDecimal(1 / (1 + Math.exp(-Math.min(20, logOdds))), WRITTEN);
    }
}
