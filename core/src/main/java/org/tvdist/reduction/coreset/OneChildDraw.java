package org.tvdist.reduction.coreset;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.DrawableRows;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;

/**
 * Lets each row of a coreset keep one of its children, while the rows are still even. Where siblings are alike, that
 * changes the coreset far less than letting all children compete. Rows with a similar {@link RatioScore} draw from a
 * low-discrepancy sequence, so each symbol gets its share among them. Its workspace serves one thread.
 */
final class OneChildDraw {
    /** Families compete again once their effective number falls below this share of the budget. */
    private static final double LEAST_EFFECTIVE_SHARE = 0.85;

    /** Siblings are alike if no more than this share of their mass cancels when they are added, in a random direction. */
    private static final double MOST_CANCELLED = 0.1;

    private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

    private double[] totals = new double[0];
    private double[] projections = new double[0];
    private int[] buckets = new int[0];
    private int[] places = new int[0];

    /**
     * Returns false, having drawn nothing, if the families are too many or too uneven, or their siblings unlike.
     *
     * @param ratioScores for each row, a number between −1 and 1
     */
    boolean draw(
            DrawableRows rows,
            double[] norms,
            double[] ratioScores,
            int budget,
            RandomGenerator random,
            Selection kept) {
        int siblings = rows.siblings();
        int families = rows.count() / siblings;
        Counter.addCall(0, 0, 4.0 * rows.count() + 12.0 * families);
        if (families > budget
                || rows.count() <= budget
                || !areEven(norms, ratioScores, families, siblings, budget)
                || !areAlike(rows, random)) {
            return false;
        }
        for (int bucket = 0; bucket < 2 * families; bucket++) {
            places[bucket + 1] += places[bucket];
        }
        double start = random.nextDouble();
        for (int family = 0, first = 0; family < families; family++, first += siblings) {
            double turn = start + GOLDEN_RATIO * places[buckets[family]]++;
            double rest = (turn - (long) turn) * totals[family];
            int row = first;
            for (int child = first; child < first + siblings - 1; child++) {
                rest -= norms[child];
                row += (int) (~Double.doubleToRawLongBits(rest) >>> 63);
            }
            if (norms[row] > 0) {
                kept.keep(row, totals[family] / norms[row]);
            }
        }
        return true;
    }

    /**
     * Returns whether siblings point nearly the same way. Unlike siblings, as in a chain that mixes, do better to
     * compete with the same symbol's rows of other families.
     */
    private boolean areAlike(DrawableRows rows, RandomGenerator random) {
        if (projections.length < rows.count()) {
            projections = new double[rows.count()];
        }
        double[] direction = new double[rows.columns()];
        Arrays.setAll(direction, i -> random.nextDouble() - 0.5);
        rows.dots(direction, projections);
        double apart = 0;
        double together = 0;
        for (int row = 0, count = rows.count(), siblings = rows.siblings(); row < count; ) {
            double family = 0;
            for (int end = row + siblings; row < end; row++) {
                family += projections[row];
                apart += Math.abs(projections[row]);
            }
            together += Math.abs(family);
        }
        return together >= (1 - MOST_CANCELLED) * apart;
    }

    /**
     * Returns whether the families' totals are even enough. It also finds each family's total and its bucket by ratio
     * score, and counts the families in each bucket.
     */
    private boolean areEven(double[] norms, double[] ratioScores, int families, int siblings, int budget) {
        if (totals.length < families) {
            totals = new double[families];
            buckets = new int[families];
            places = new int[2 * families + 2];
        }
        Arrays.fill(places, 0);
        double sum = 0;
        double squares = 0;
        for (int family = 0, row = 0; family < families; family++) {
            double total = 0;
            double scoreSum = 0;
            for (int end = row + siblings; row < end; row++) {
                total += norms[row];
                scoreSum += norms[row] * ratioScores[row];
            }
            totals[family] = total;
            sum += total;
            squares += total * total;
            buckets[family] = (int) ((scoreSum / total + 1) * families);
            places[buckets[family] + 1]++;
        }
        return sum * sum > LEAST_EFFECTIVE_SHARE * budget * squares;
    }
}
