package org.tvdist.baseline.coupling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tvdist.work.Stop;

/**
 * Pairs the components, states or terms of one model with those of the other, each at most once. Any pairing gives the
 * right distance; a poor one only costs samples.
 *
 * @param ofFirst for each part of the first model, its partner or −1
 */
record PartMatching(int[] ofFirst, int[] ofSecond) {
    /** How unlike two parts are. */
    @FunctionalInterface
    interface Unlikeness {
        double of(int first, int second);
    }

    private record Match(double unlikeness, int first, int second) {}

    static PartMatching byPosition(int firsts, int seconds) {
        return new PartMatching(
                IntStream.range(0, firsts).map(i -> i < seconds ? i : -1).toArray(),
                IntStream.range(0, seconds).map(j -> j < firsts ? j : -1).toArray());
    }

    /**
     * Returns the pairing in which each part takes the most alike one that is free, starting with those that have the
     * closest match. Unlike an optimal assignment in doubles, this only compares, so it also pairs parts whose weight
     * is 1e-100.
     */
    static PartMatching byLikeness(int firsts, int seconds, Unlikeness unlikeness) {
        PartMatching partners = new PartMatching(new int[firsts], new int[seconds]);
        Arrays.fill(partners.ofFirst, -1);
        Arrays.fill(partners.ofSecond, -1);
        List<Match> closest = IntStream.range(0, firsts)
                .mapToObj(first -> partners.closestFree(first, unlikeness))
                .sorted(Comparator.comparingDouble(Match::unlikeness))
                .toList();
        for (Match hoped : closest) {
            int second = partners.ofSecond[hoped.second] < 0
                    ? hoped.second
                    : partners.closestFree(hoped.first, unlikeness).second;
            if (second >= 0) {
                partners.ofFirst[hoped.first] = second;
                partners.ofSecond[second] = hoped.first;
            }
        }
        return partners;
    }

    private Match closestFree(int first, Unlikeness unlikeness) {
        Stop.check();
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int second = 0; second < ofSecond.length; second++) {
            double found = ofSecond[second] < 0 ? unlikeness.of(first, second) : Double.POSITIVE_INFINITY;
            if (found < least) {
                best = second;
                least = found;
            }
        }
        return new Match(least, first, best);
    }

    boolean isByPosition() {
        return Arrays.equals(ofFirst, byPosition(ofFirst.length, ofSecond.length).ofFirst);
    }

    /** Returns the better of this pairing and the one by position, which no likeness can get wrong for a plain refit. */
    Remainder orByPosition(Function<PartMatching, Remainder> use) {
        Remainder own = use.apply(this);
        return isByPosition() ? own : own.orLess(use.apply(byPosition(ofFirst.length, ofSecond.length)));
    }

    /** Returns the difference of two weights as a share of the larger. */
    static double apart(double a, double b) {
        return a == b ? 0 : Math.abs(a - b) / Math.max(a, b);
    }
}
