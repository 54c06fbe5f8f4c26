package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.experiments.family.PaddedCore.LatentClass;
import org.tvdist.experiments.family.PaddedCore.Term;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;

/** Draws pairs of random structure whose distance is known exactly, to search for inputs that fool a method. */
public final class RandomStructures {
    private static final int FEWEST_VARIABLES = 16;
    private static final int LEAST_WIDTH = 8;
    private static final int LARGEST_CORE = 9;

    /** Where every level is a join, the time grows as the fifth power of the width. */
    private static final int WIDEST_TREE = 24;

    /** A pair, and a few words on how it is built. */
    public record Drawn(String description, Instance instance) {}

    private RandomStructures() {}

    /** Returns the pair of this seed, with at most {@code mostN} variables and a k of about {@code mostK} or less. */
    public static Drawn draw(long seed, int mostN, int mostK) {
        SplittableRandom random = new SplittableRandom(seed);
        Shape shape = shape(mostN, mostK, 12, random);
        int kind = random.nextInt(5);
        if (kind == 0) {
            return regimes(shape, random);
        }
        if (kind == 4) {
            return shuffles(shape, random);
        }
        TreeShape tree = anyOf(TreeShape.values(), random);
        boolean fewJoins = tree == TreeShape.CHAIN || tree == TreeShape.FORK;
        int width = Math.min(shape.k(), fewJoins ? mostK : WIDEST_TREE) / 2;
        return kind == 1 ? overlapping(shape, tree, width, random) : needles(shape, tree, width, random);
    }

    /** Returns the same for a pair of one family, with random sizes and a random distance that the family can reach. */
    public static Drawn draw(Family family, long seed, int mostN, int mostK) {
        double mostDigits = Math.min(12, -Math.log10(family.leastDistance()));
        Shape drawn = shape(mostN, mostK, mostDigits, new SplittableRandom(seed));
        int k = family.form().width(2 * drawn.half());
        return new Drawn(
                String.format(Locale.ROOT, "%s; n=%d, k=%d", Labels.of(family), drawn.n(), k),
                family.generate(new Shape(drawn.n(), k, drawn.q(), drawn.distance(), drawn.seed())));
    }

    /** Returns sizes, and a distance between 0.1 and 10 to the power −mostDigits. */
    private static Shape shape(int mostN, int mostK, double mostDigits, RandomGenerator random) {
        if (mostN < FEWEST_VARIABLES || mostK < LEAST_WIDTH) {
            throw new RefusalException(
                    "the search needs n of at least " + FEWEST_VARIABLES + " and k of at least " + LEAST_WIDTH);
        }
        Family.requireFit(4.0 * mostN * mostK);
        return new Shape(
                logUniform(FEWEST_VARIABLES, mostN, random),
                logUniform(LEAST_WIDTH, mostK, random),
                random.nextInt(2, 4),
                Math.pow(10, -random.nextDouble(1, mostDigits)),
                random.nextLong());
    }

    private static <T> T anyOf(T[] choices, RandomGenerator random) {
        return choices[random.nextInt(choices.length)];
    }

    private static int logUniform(int least, int most, RandomGenerator random) {
        return (int) Math.round(least * Math.pow((double) most / least, random.nextDouble()));
    }

    private static Drawn regimes(Shape asked, RandomGenerator random) {
        int kind = random.nextInt(3);
        int count = kind == 0 ? 2 : random.nextInt(2, Math.min(6, asked.half()) + 1);
        Shape shape = new Shape(asked.n(), asked.k(), count * asked.q(), asked.distance(), asked.seed());
        double leak = kind == 1 ? 0 : Math.pow(10, -random.nextDouble(3)) / (shape.n() * count);
        Instance chains = kind == 0
                ? StickyChains.generate(shape)
                : Regimes.startsApart(shape, count, new BigDecimal(leak, new MathContext(2)));
        String how =
                List.of("left at different rates", "closed", "nearly closed").get(kind);
        return new Drawn(
                describe("HMMs of " + count + " regimes, " + how, shape.n(), shape.half()),
                Regimes.hide(chains, shape));
    }

    private static Drawn shuffles(Shape asked, RandomGenerator random) {
        int k = Math.min(asked.k() - 2, WIDEST_TREE);
        Shape shape = new Shape(asked.n(), k, random.nextInt(3, 8), asked.distance(), asked.seed());
        return new Drawn(
                describe("a signed class that rotates under " + (shape.q() - 1) + " shuffles", shape.n(), k / 2),
                CardShuffles.generate(shape));
    }

    private static Drawn needles(Shape shape, TreeShape tree, int width, RandomGenerator random) {
        List<Integer> states = new ArrayList<>();
        int most = random.nextInt(1, 4);
        for (int used = 0; used < width; used += states.get(states.size() - 1)) {
            states.add(random.nextInt(1, most + 1));
        }
        List<Needles.Kind> kinds = Stream.generate(() -> anyOf(Needles.Kind.values(), random))
                .limit(random.nextInt(1, 4))
                .toList();
        List<Integer> places = places(shape.n(), 2 + Needles.digits(states.size(), shape.q()), random);
        Instance instance = new PaddedCore(
                        shape.n(),
                        shape.q(),
                        tree.joins(shape.n(), random),
                        places.subList(2, places.size()),
                        places.subList(0, 2))
                .build(Needles.classes(shape, states, kinds, 2), random);
        String what = states.size() + " disjoint classes on a " + Labels.of(tree) + " tree, needles "
                + kinds.stream().map(Labels::of).toList();
        return new Drawn(describe(what, shape.n(), width), instance);
    }

    /**
     * Returns a pair with a latent-class model on the core, whose classes overlap, with mass moved between a few of
     * them.
     */
    private static Drawn overlapping(Shape shape, TreeShape tree, int width, RandomGenerator random) {
        int coreSize = Math.min(LARGEST_CORE, 18 / shape.q());
        List<BigDecimal> weights = SpikyRows.row(width, random);
        List<BigDecimal> shares = Needles.shares(Math.min(shape.distance(), 0.1), width - 1);
        BigDecimal moved = shares.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        List<Term> p = new ArrayList<>();
        List<Term> q = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            List<List<BigDecimal>> rows = SpikyRows.table(coreSize, shape.q(), random);
            BigDecimal shared = weights.get(c).multiply(BigDecimal.ONE.subtract(moved));
            p.add(new Term(c == 0 ? shared.add(moved) : shared, rows));
            q.add(new Term(c == 0 ? shared : shared.add(shares.get(c - 1)), rows));
        }
        Instance instance = new PaddedCore(
                        shape.n(),
                        shape.q(),
                        tree.joins(shape.n(), random),
                        List.of(),
                        places(shape.n(), coreSize, random))
                .build(List.of(new LatentClass(1, p, q)), random);
        return new Drawn(
                describe(width + " overlapping classes on a " + Labels.of(tree) + " tree", shape.n(), width), instance);
    }

    /** Returns distinct variables, half of them near an end, so that a class must be carried a long way. */
    private static List<Integer> places(int n, int count, RandomGenerator random) {
        return IntStream.generate(
                        () -> random.nextBoolean() ? random.nextInt(n) : Math.floorMod(random.nextInt(-4, 4), n))
                .distinct()
                .limit(count)
                .boxed()
                .toList();
    }

    private static String describe(String what, int n, int width) {
        return String.format(Locale.ROOT, "%s; n=%d, k=%d", what, n, 2 * width);
    }
}
