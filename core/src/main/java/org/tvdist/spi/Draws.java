package org.tvdist.spi;

import java.util.random.RandomGenerator;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/** Draws rows with replacement, in proportion to their scores, in linear time. Draws come out sorted. */
public final class Draws {
    private int[] indices = new int[0];
    private double[] points = new double[0];
    private double total;

    /** Creates a workspace, for one thread. */
    public Draws() {}

    /** Keeps the rows that {@code budget} independent draws hit, as Cohen and Peng do. Repeats are merged. */
    public void sampleIndependently(double[] scores, int count, int budget, RandomGenerator random, Selection kept) {
        int drawn = draw(scores, count, budget, false, random);
        for (int from = 0, to = 0; from < drawn; from = to) {
            while (to < drawn && indices[to] == indices[from]) {
                to++;
            }
            kept.keep(indices[from], (to - from) * total / (budget * scores[indices[from]]));
        }
    }

    /**
     * Makes the draws that {@link #index} then returns.
     *
     * @param stratified whether to space them evenly from one random start, instead of independently
     * @return the number of draws: 0 if every score is 0
     */
    public int draw(double[] scores, int count, int draws, boolean stratified, RandomGenerator random) {
        if (indices.length < draws) {
            indices = new int[draws];
            points = new double[draws];
        }
        total = 0;
        int last = -1;
        for (int i = 0; i < count; i++) {
            total += scores[i];
            last = scores[i] > 0 ? i : last;
        }
        if (last < 0) {
            return 0;
        }
        Counter.add(Operation.FUNCTION, stratified ? 0 : draws);
        Counter.add(Operation.DRAW, draws);
        Counter.addCall(0, 0, 4.0 * count + 4.0 * draws);
        // Partial sums of exponentials, scaled, are sorted uniforms.
        double position = stratified ? random.nextDouble() - 1 : 0;
        for (int d = 0; d < draws; d++) {
            position += stratified ? 1 : -Math.log(1 - random.nextDouble());
            points[d] = position;
        }
        double scale = total / (stratified ? draws : position - Math.log(1 - random.nextDouble()));
        int row = 0;
        double reached = scores[0];
        for (int d = 0; d < draws; d++) {
            while (reached <= points[d] * scale && row < last) {
                reached += scores[++row];
            }
            indices[d] = row;
        }
        return draws;
    }

    /** Returns the row that a draw hit. */
    public int index(int draw) {
        return indices[draw];
    }

    /** Returns the sum of the scores last drawn from. */
    public double total() {
        return total;
    }

    /** Puts the first {@code draws} draws in random order. */
    public void shuffle(int draws, RandomGenerator random) {
        for (int d = draws - 1; d > 0; d--) {
            int other = random.nextInt(d + 1);
            int held = indices[d];
            indices[d] = indices[other];
            indices[other] = held;
        }
    }
}
