package org.tvdist.reduction.run;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Whitener;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Thins one step of a chain by letting each row keep one of its children, and certifies the variance that this adds
 * (docs/theory.md). Where siblings point the same way, that is far below the bound for unrelated rows. Its workspace
 * serves one thread.
 */
final class SiblingSampler {
    /** A row with more shares of the target than this is split, which adds no variance. */
    private static final double MOST_SHARES = 1.5;

    /** A row with fewer is kept or dropped at random (Russian roulette). */
    private static final double FEWEST_SHARES = 0.25;

    private static final int SQUARINGS = 4;

    private final Whitener whitener = new Whitener();
    private final Block white = new Block();
    private final Block sums = new Block();
    private double[] weights = new double[0];
    private double[] scores = new double[0];

    /** For each candidate, the times that it is expected to be drawn. */
    private double[] expected = new double[0];

    /** For each parent, its draws; or below 1, its chance of one. */
    private double[] draws = new double[0];

    /** Returns the tail bound of the draws that it plans for about this many rows. */
    TailBound certify(Block candidates, double target) {
        int count = candidates.count();
        if (scores.length < count) {
            weights = new double[count];
            scores = new double[count];
            expected = new double[count];
            draws = new double[count];
        }
        double largestRatio = whiten(candidates);
        double heaviest = share(count, candidates.siblings(), target);
        double[][] tail = whitener.gram(white, expected);
        sums.setFamilySums(white);
        for (int parent = 0; parent < sums.count(); parent++) {
            weights[parent] = draws[parent] > 0 ? Math.max(1, draws[parent]) : 0;
        }
        double[][] means = whitener.gram(sums, weights);
        Counter.addCall(
                0, SQUARINGS * Math.pow(tail.length, 3), 10.0 * count + SQUARINGS * 10.0 * tail.length * tail.length);
        for (int i = 0; i < tail.length; i++) {
            Doubles.addMultiple(tail[i], means[i], -1);
        }
        return new TailBound(largestRatio * largestRatio * largestEigenvalue(tail), largestRatio * heaviest);
    }

    /** Makes M the identity, leaves each row's τ in the scores, and returns c. */
    private double whiten(Block candidates) {
        white.setCopy(candidates);
        weighByNorms();
        // A Gram matrix hides faint directions. They are lifted first, so that only rounding is dropped.
        if (whitener.whiten(white, weights, false)) {
            weighByNorms();
            whitener.whiten(white, weights, true);
        }
        white.norms(scores);
        double most = 0;
        for (int row = 0, count = white.count(); row < count; row++) {
            most = scores[row] > most * weights[row] ? scores[row] / weights[row] : most;
        }
        return most;
    }

    private void weighByNorms() {
        white.norms(weights);
        Whitener.raiseFaint(weights, white.count());
    }

    /** Shares the rows among the families, and returns the most τ that one draw stands for. */
    private double share(int count, int siblings, double target) {
        double heaviest = 0;
        double total = 0;
        for (int row = 0; row < count; row++) {
            total += scores[row];
        }
        for (int parent = 0, first = 0; first < count; parent++, first += siblings) {
            double family = 0;
            for (int row = first; row < first + siblings; row++) {
                family += scores[row];
            }
            double shares = family > 0 ? target * family / total : 0;
            draws[parent] = shares < FEWEST_SHARES ? shares : shares > MOST_SHARES ? Math.rint(shares) : 1;
            double scale = family > 0 ? draws[parent] / family : 0;
            for (int row = first; row < first + siblings; row++) {
                expected[row] = scale * scores[row];
            }
            double perDraw = draws[parent] > 1 ? family / draws[parent] : family;
            heaviest = perDraw > heaviest ? perDraw : heaviest;
        }
        return heaviest;
    }

    /** Returns an upper bound for a symmetric matrix A: ‖A^p‖_F^(1/p), which is within rank^(1/2p) of it. */
    static double largestEigenvalue(double[][] matrix) {
        int size = matrix.length;
        double[][] power = matrix;
        double log = 0;
        for (int squaring = 0; ; squaring++) {
            double squares = 0;
            for (double[] row : power) {
                for (int j = 0; j < size; j++) {
                    squares += row[j] * row[j];
                }
            }
            log += Math.log(squares) / (2 << squaring);
            if (squaring == SQUARINGS || squares == 0) {
                return Math.exp(log);
            }
            double[][] square = new double[size][power[0].length];
            for (int i = 0; i < size; i++) {
                for (int k = 0; k < size; k++) {
                    Doubles.addMultiple(square[i], power[k], power[i][k] / squares);
                }
            }
            power = square;
        }
    }

    /** Makes the certified draws this many times over, which divides their variance by as much. */
    void draw(int repeats, RandomGenerator random, Selection kept) {
        Counter.add(Operation.DRAW, (double) repeats * sums.count());
        Counter.addCall(0, 0, 2.0 * repeats * white.count());
        int siblings = white.siblings();
        for (int parent = 0, first = 0; first < white.count(); parent++, first += siblings) {
            double span = Math.max(1, draws[parent]);
            int tries = ((int) span) * repeats;
            if (tries == 1) {
                int row = pick(first, siblings, random.nextDouble());
                if (row < first + siblings) {
                    kept.keep(row, 1 / expected[row]);
                }
                continue;
            }
            Arrays.fill(weights, first, first + siblings, 0);
            for (int attempt = 0; attempt < tries; attempt++) {
                int row = pick(first, siblings, span * random.nextDouble());
                if (row < first + siblings) {
                    weights[row] += 1 / (repeats * expected[row]);
                }
            }
            for (int row = first; row < first + siblings; row++) {
                if (weights[row] > 0) {
                    kept.keep(row, weights[row]);
                }
            }
        }
    }

    /** Returns the child at this point of a family's chances, or the place after them if the family is dropped. */
    private int pick(int first, int siblings, double point) {
        int row = first;
        double rest = point;
        for (int child = first; child < first + siblings; child++) {
            rest -= expected[child];
            row += (int) (~Double.doubleToRawLongBits(rest) >>> 63);
        }
        return row;
    }
}
