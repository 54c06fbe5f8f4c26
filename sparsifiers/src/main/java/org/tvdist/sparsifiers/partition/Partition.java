package org.tvdist.sparsifiers.partition;

import java.util.random.RandomGenerator;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Rows grouped into families, from each of which one row is drawn in proportion to its mass. A family is a run of
 * consecutive places in an order of the rows. The workspace serves one thread.
 */
final class Partition {
    /** Families are split while they have over this many even shares of the mass, and then by ever lower limits. */
    private static final double FIRST_LIMIT = 4;

    private static final double LIMIT_FACTOR = 0.8;

    /** Below this many shares, a split is not worth its row. */
    private static final double LAST_LIMIT = 0.25;

    /** A cut is lopsided if it leaves less than this part of the limit on one side. */
    private static final double LIGHT_PART = 1.0 / 8;

    /** Lopsided cuts set outliers apart. They get this share of the budget, so that the rest can still even the masses out. */
    private static final double LOPSIDED_SHARE = 0.2;

    /** Cuts a family in two. */
    @FunctionalInterface
    interface Splitter {
        /** Reorders the rows at some places, and returns where the second part starts. A cut at either end is moved to the middle. */
        int split(int[] order, int from, int to);
    }

    private double[] masses = new double[0];
    private int[] order = new int[0];

    /** At the first place of each family, the place after it and its mass. */
    private int[] ends = new int[0];

    private double[] familyMasses = new double[0];
    private int placed;
    private int open;
    private int families;
    private int lopsided;
    private double total;

    /** Starts again with no family. It keeps the masses, and does not change them. */
    void reset(double[] ofRows, int count) {
        masses = ofRows;
        if (order.length < count) {
            order = new int[count];
            ends = new int[count];
            familyMasses = new double[count];
        }
        placed = 0;
        open = 0;
        families = 0;
        lopsided = 0;
        total = 0;
    }

    /** Adds consecutive rows to the family that is open. Rows of no mass are left out. */
    void add(int from, int to) {
        for (int row = from; row < to; row++) {
            order[placed] = row;
            placed += masses[row] > 0 ? 1 : 0;
        }
    }

    /** Ends the family that is open, if it has a row. */
    void close() {
        if (placed > open) {
            ends[open] = placed;
            familyMasses[open] = sum(open, placed);
            total += familyMasses[open];
            open = placed;
            families++;
        }
    }

    private double sum(int from, int to) {
        double sum = 0;
        for (int place = from; place < to; place++) {
            sum += masses[order[place]];
        }
        return sum;
    }

    /** Splits about the heaviest family, until there are as many as the budget. */
    void refine(int budget, Splitter splitter) {
        for (double limit = FIRST_LIMIT; limit > LAST_LIMIT && families < budget; limit *= LIMIT_FACTOR) {
            double most = limit * total / budget;
            Counter.add(Operation.SCALAR_STEP, 2.0 * families);
            for (int first = 0; first < placed; first = ends[first]) {
                while (familyMasses[first] > most && ends[first] - first > 1 && families < budget) {
                    split(first, splitter, LIGHT_PART * most, budget);
                }
            }
        }
    }

    private void split(int first, Splitter splitter, double lightMass, int budget) {
        int end = ends[first];
        int cut = splitter.split(order, first, end);
        double before = sum(first, cut);
        double after = sum(cut, end);
        if (cut == first
                || cut == end
                || (Math.min(before, after) < lightMass && ++lopsided > LOPSIDED_SHARE * budget)) {
            cut = first + 1;
            before = mass(first);
            while (cut < end - 1 && before + mass(cut) / 2 < familyMasses[first] / 2) {
                before += mass(cut++);
            }
            after = sum(cut, end);
        }
        ends[first] = cut;
        ends[cut] = end;
        familyMasses[first] = before;
        familyMasses[cut] = after;
        families++;
    }

    int families() {
        return families;
    }

    /** Returns the number of places. The first family starts at place 0. */
    int places() {
        return placed;
    }

    int row(int place) {
        return order[place];
    }

    /** Returns the place after the family that starts at this one. */
    int end(int first) {
        return ends[first];
    }

    double familyMass(int first) {
        return familyMasses[first];
    }

    double mass(int place) {
        return masses[order[place]];
    }

    /** Keeps one row of each family, independently. */
    void draw(RandomGenerator random, Selection kept) {
        Counter.add(Operation.DRAW, families);
        Counter.addCall(0, 0, 2.0 * placed);
        for (int first = 0; first < placed; first = ends[first]) {
            double rest = random.nextDouble() * familyMasses[first];
            int chosen = first;
            for (int place = first, last = ends[first] - 1; place < last; place++) {
                rest -= masses[order[place]];
                chosen += (int) (~Double.doubleToRawLongBits(rest) >>> 63);
            }
            kept.keep(order[chosen], familyMasses[first] / masses[order[chosen]]);
        }
    }
}
