package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;

/**
 * A signed class that rotates, and has no positive feature of its own. In P, a card lies at a hidden place in a deck. The
 * first variable hints at that place, each later one names a shuffle or else puts the card back at random, and the last hints
 * at the place again. Q has the same marginals and no card, but for a slight tilt of its first variable.
 *
 * <p>So most of the distance lies in the few outcomes that never put the card back, where the two hints agree or disagree. A
 * sample that wears this class down still finds the tilt, and shows no sign of what it has lost.
 */
final class CardShuffles {
    /** The share of the distance that the hints are to hold. */
    private static final double HINTED_SHARE = 0.8;

    /** The first hint's value at a few places of a small deck, and of a large one. The reference follows all their arrangements. */
    private static final double[] MANY_MARKS = {1, 0.5, -0.5, -1};

    private static final double[] FEW_MARKS = {1, -1};
    private static final int LARGEST_SMALL_DECK = 8;

    private final int deck;
    private final int symbols;
    private final double[] marks;

    /** For each middle variable and each of its symbols but the last, where a card goes from each place. */
    private final int[][][] shuffles;

    private CardShuffles(Shape shape) {
        deck = shape.k() - 1;
        symbols = shape.q();
        marks = deck <= LARGEST_SMALL_DECK ? MANY_MARKS : FEW_MARKS;
        Random random = new Random(shape.seed());
        shuffles = new int[shape.n() - 2][symbols - 1][];
        List<Integer> places = new ArrayList<>(IntStream.range(0, deck).boxed().toList());
        for (int[][] step : shuffles) {
            for (int symbol = 0; symbol < step.length; symbol++) {
                Collections.shuffle(places, random);
                step[symbol] = places.stream().mapToInt(Integer::intValue).toArray();
            }
        }
    }

    static Instance generate(Shape shape) {
        if (shape.n() < 2) {
            throw new RefusalException("card shuffles need n of at least 2");
        }
        return new CardShuffles(shape).at(shape.distance());
    }

    private Instance at(double distance) {
        double[] chances = arrangements();
        double whole = distance(chances, 1, 0);
        double survival = Math.min(1, HINTED_SHARE * distance / whole);
        MathContext digits = new MathContext(3);
        BigDecimal back = new BigDecimal(
                        (symbols - 1) * Math.expm1(-Math.log(survival) / Math.max(1, shuffles.length)), digits)
                .abs();
        BigDecimal tilt = new BigDecimal(Math.min(1, symbols * (distance - survival * whole)), digits);
        double kept = Math.exp(-shuffles.length * Math.log1p(back.doubleValue() / (symbols - 1)));
        return Instance.exact(withCard(back), withoutCard(back, tilt), distance(chances, kept, tilt.doubleValue()));
    }

    /** The last hint's value at a place. Like the first, it adds up to 0 over the deck. */
    private double lastHint(int place) {
        return Math.signum(2 * place + 1 - deck) * (place == 0 || place == deck - 1 ? 1 : 0.5);
    }

    /** Returns the chance of each arrangement of the marks after all shuffles. Its index has a digit for each mark's place. */
    private double[] arrangements() {
        double[] chances = new double[(int) Math.pow(deck, marks.length)];
        chances[IntStream.range(0, marks.length).reduce(0, (index, mark) -> index * deck + marks.length - 1 - mark)] =
                1;
        for (int[][] step : shuffles) {
            double[] next = new double[chances.length];
            for (int index = 0; index < chances.length; index++) {
                for (int symbol = 0; symbol < step.length && chances[index] > 0; symbol++) {
                    int moved = 0;
                    for (int unit = 1; unit < chances.length; unit *= deck) {
                        moved += unit * step[symbol][index / unit % deck];
                    }
                    next[moved] += chances[index] / step.length;
                }
            }
            chances = next;
        }
        return chances;
    }

    /** Returns the distance, given the chance that the card is never put back. Two symbols of each hint carry it, with opposite signs. */
    private double distance(double[] chances, double survival, double tilt) {
        double sum = 0;
        for (int index = 0; index < chances.length; index++) {
            double agreement = 0;
            for (int mark = 0, rest = index; mark < marks.length; mark++, rest /= deck) {
                agreement += marks[mark] * lastHint(rest % deck) / deck;
            }
            sum += chances[index]
                    * (Math.abs(agreement - tilt) + Math.abs(agreement + tilt) + (symbols - 2) * tilt)
                    / symbols;
        }
        return ((1 - survival) * tilt + survival * sum) / symbols;
    }

    /** Returns the weights 1 + lean and 1 − lean for the first two symbols, and 1 for the rest. */
    private List<Ratio> leaning(BigDecimal lean) {
        return weights(symbol -> symbol > 1 ? BigDecimal.ONE : BigDecimal.ONE.add(symbol == 0 ? lean : lean.negate()));
    }

    private List<Ratio> weights(IntFunction<BigDecimal> ofSymbol) {
        return IntStream.range(0, symbols).mapToObj(ofSymbol).map(Ratio::of).toList();
    }

    private Model withoutCard(BigDecimal back, BigDecimal tilt) {
        Probabilities middle =
                Probabilities.proportionalTo(weights(symbol -> symbol < symbols - 1 ? BigDecimal.ONE : back));
        List<Probabilities> rows = new ArrayList<>(List.of(Probabilities.proportionalTo(leaning(tilt))));
        rows.addAll(Collections.nCopies(shuffles.length, middle));
        rows.add(Probabilities.proportionalTo(leaning(BigDecimal.ZERO)));
        return new Mixture(List.of(), Probabilities.of(1), List.of(rows));
    }

    private Model withCard(BigDecimal back) {
        Circuit.Builder circuit = Circuit.builder();
        int[] places = new int[deck];
        Arrays.setAll(
                places,
                at -> circuit.add(
                        "", new Gate.Leaf(0, leaning(BigDecimal.valueOf(at < marks.length ? marks[at] : 0)))));
        for (int step = 0; step < shuffles.length; step++) {
            places = shuffle(circuit, places, step, back);
        }
        int[] ends = new int[deck];
        for (int at = 0; at < deck; at++) {
            int hint = circuit.add("", new Gate.Leaf(shuffles.length + 1, leaning(BigDecimal.valueOf(lastHint(at)))));
            ends[at] = circuit.product(places[at], hint);
        }
        circuit.sum(ends, DoubleStream.generate(() -> 1).limit(deck).toArray());
        return circuit.build();
    }

    /** Returns the gate of each place after one more variable. */
    private int[] shuffle(Circuit.Builder circuit, int[] places, int step, BigDecimal back) {
        int[] named = new int[symbols];
        Arrays.setAll(
                named,
                own -> circuit.add(
                        "", new Gate.Leaf(step + 1, weights(symbol -> BigDecimal.valueOf(symbol == own ? 1 : 0)))));
        int anywhere =
                circuit.sum(places, DoubleStream.generate(() -> 1).limit(deck).toArray());
        Integer[][] terms = new Integer[deck][symbols];
        int putBack = circuit.product(anywhere, named[symbols - 1]);
        for (int from = 0; from < deck; from++) {
            terms[from][symbols - 1] = putBack;
            for (int symbol = 0; symbol < symbols - 1; symbol++) {
                terms[shuffles[step][symbol][from]][symbol] = circuit.product(places[from], named[symbol]);
            }
        }
        List<Ratio> weights = weights(symbol -> symbol < symbols - 1 ? BigDecimal.valueOf(deck) : back);
        return Arrays.stream(terms)
                .mapToInt(sum -> circuit.add("", new Gate.Sum(List.of(sum), weights)))
                .toArray();
    }
}
