package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.family.PaddedCore.LatentClass;
import org.tvdist.experiments.family.PaddedCore.Term;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;

/** Circuits of many classes, of which a few, the needles, differ between the models in very unequal shares. */
final class Needles {
    /** Each needle has this share of the one before, so that one of them is about the size of any ε. */
    private static final double FALL = 0.25;

    private static final int MOST_NEEDLES = 5;
    private static final MathContext WRITTEN = new MathContext(4);
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** How a class differs. All but the first leave its mass alone, so the signed sum of P − Q does not see them. */
    enum Kind {
        /** It gains mass from the first class. */
        WEIGHT,
        /** The first variable of the core moves, which a chain reads at its start. */
        FIRST,
        /** The last one moves. */
        LAST,
        /** Both keep their marginals, and go together in P but apart in Q. */
        PARITY,
        /** A symbol that is almost never seen in P is twice as likely in Q. */
        RARE
    }

    private Needles() {}

    static Instance atJoin(Shape shape) {
        return generate(shape, TreeShape.FORK, 1, List.of(Kind.WEIGHT));
    }

    static Instance onSpine(Shape shape) {
        return generate(shape, TreeShape.SPINE, 2, List.of(Kind.RARE, Kind.PARITY, Kind.WEIGHT));
    }

    static Instance balanced(Shape shape) {
        return generate(shape, TreeShape.CHAIN, 3, List.of(Kind.FIRST, Kind.LAST, Kind.PARITY));
    }

    /**
     * Returns a pair. The first class has one state, and the others {@code states}. There are as many as k and n allow.
     */
    private static Instance generate(Shape shape, TreeShape tree, int states, List<Kind> kinds) {
        int n = shape.n();
        int coreSize = kinds.equals(List.of(Kind.WEIGHT)) ? 0 : 2;
        if (n < 2) {
            throw new RefusalException("a family of needles needs n of at least 2");
        }
        int count = (int) Math.min(Math.max(2, 1 + (shape.half() - 1) / states), Math.pow(shape.q(), n - coreSize));
        List<Integer> tags = IntStream.range(0, digits(count, shape.q()))
                .mapToObj(digit -> digit + coreSize / 2)
                .toList();
        RandomGenerator random = new SplittableRandom(shape.seed());
        List<Integer> stateCounts =
                IntStream.range(0, count).mapToObj(c -> c == 0 ? 1 : states).toList();
        List<Integer> core = coreSize == 0 ? List.of() : List.of(0, n - 1);
        List<Kind> usable = count > 1 ? kinds : List.of(Kind.PARITY);
        return new PaddedCore(n, shape.q(), tree.joins(n, random), tags, core)
                .build(classes(shape, stateCounts, usable, coreSize), random);
    }

    /** Returns the digits in base q that tell this many classes apart. */
    static int digits(int classes, int q) {
        int digits = 0;
        for (long reach = 1; reach < classes; reach *= q) {
            digits++;
        }
        return digits;
    }

    /** Returns a distance split into falling shares. All but the first few are 0. */
    static List<BigDecimal> shares(double distance, int count) {
        int used = Math.min(count, MOST_NEEDLES);
        double first = distance * (1 - FALL) / (1 - Math.pow(FALL, used));
        return IntStream.range(0, count)
                .mapToObj(i -> i < used ? new BigDecimal(first * Math.pow(FALL, i), WRITTEN) : BigDecimal.ZERO)
                .toList();
    }

    /**
     * Returns a class for each count of states. The first has half the mass or more, and the largest needle. The needles
     * take the kinds in turn.
     */
    static List<LatentClass> classes(Shape shape, List<Integer> states, List<Kind> kinds, int coreSize) {
        int count = states.size();
        BigDecimal each = BigDecimal.ONE.divide(BigDecimal.valueOf(2L * count), WRITTEN);
        List<BigDecimal> shares = shares(Math.min(shape.distance(), 0.1), count);
        List<BigDecimal> gains = new ArrayList<>(Collections.nCopies(count, BigDecimal.ZERO));
        for (int c = 0; c < count; c++) {
            if (kinds.get(c % kinds.size()) == Kind.WEIGHT) {
                // The first class cannot gain from itself, so the last one takes its share.
                int gainer = c == 0 ? count - 1 : c;
                gains.set(gainer, gains.get(gainer).add(shares.get(c)));
                gains.set(0, gains.get(0).subtract(shares.get(c)));
            }
        }
        List<LatentClass> classes = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            BigDecimal weight = c > 0 ? each : BigDecimal.ONE.subtract(each.multiply(BigDecimal.valueOf(count - 1L)));
            double gap = Math.min(shares.get(c).doubleValue() / weight.doubleValue(), 0.2);
            Kind kind = gap > 0 ? kinds.get(c % kinds.size()) : Kind.WEIGHT;
            classes.add(new LatentClass(
                    states.get(c),
                    terms(kind, weight, gap, false, shape.q(), coreSize),
                    terms(kind, weight.add(gains.get(c)), gap, true, shape.q(), coreSize)));
        }
        return classes;
    }

    /** Returns one model's side of a class, such that the two sides lie {@code gap} apart unless the kind is WEIGHT. */
    private static List<Term> terms(Kind kind, BigDecimal weight, double gap, boolean ofQ, int q, int coreSize) {
        BigDecimal step = new BigDecimal(gap, WRITTEN);
        List<BigDecimal> even = row(HALF, q);
        List<BigDecimal> moved = ofQ ? row(HALF.add(step), q) : even;
        return switch (kind) {
            case WEIGHT -> List.of(new Term(weight, Collections.nCopies(coreSize, even)));
            case FIRST -> List.of(new Term(weight, List.of(moved, even)));
            case LAST -> List.of(new Term(weight, List.of(even, moved)));
            case RARE -> List.of(new Term(weight, List.of(row(ofQ ? step.add(step) : step, q), even)));
            case PARITY -> {
                BigDecimal lean = new BigDecimal(Math.sqrt(gap) / 2, WRITTEN);
                List<BigDecimal> up = row(HALF.add(lean), q);
                List<BigDecimal> down = row(HALF.subtract(lean), q);
                yield List.of(
                        new Term(weight.multiply(HALF), List.of(up, ofQ ? down : up)),
                        new Term(weight.multiply(HALF), List.of(down, ofQ ? up : down)));
            }
        };
    }

    /** Returns a row with this chance for the first symbol, and the rest for the last. */
    static List<BigDecimal> row(BigDecimal first, int q) {
        List<BigDecimal> row = new ArrayList<>(Collections.nCopies(q, BigDecimal.ZERO));
        row.set(0, first);
        row.set(q - 1, BigDecimal.ONE.subtract(first));
        return row;
    }
}
