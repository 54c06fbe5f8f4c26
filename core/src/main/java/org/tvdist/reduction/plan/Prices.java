package org.tvdist.reduction.plan;

import org.tvdist.numeric.Kernels;

/**
 * The nanoseconds of the engine's operations on one core. They were fitted to warm times of the reference pairs, and are
 * good to a factor of about two.
 */
public final class Prices {
    static final double MULTIPLY_ADD = 0.48 / Math.max(2, Kernels.best().lanes());

    /** Scoring and drawing one candidate row, at any rank. */
    private static final double CANDIDATE = 18;

    private Prices() {}

    /**
     * Returns the price of one candidate row.
     *
     * @param inner the products in each of its entries
     * @param passes the times that it meets a square matrix afterwards
     */
    public static double candidate(double inner, int rank, double passes) {
        return (1 + passes) * CANDIDATE + MULTIPLY_ADD * rank * (inner + passes * rank);
    }

    /** Returns the price of Σ |a·y| over a coreset, for one query. */
    public static double query(double rows, int rank) {
        return 15 + 0.7 * MULTIPLY_ADD * rows * (rank + 3);
    }

    /** Returns the price of one pair that a walker draws at a join. */
    public static double walkersPair(int rightRank) {
        return 22 + 1.5 * rightRank;
    }

    /** Returns what one walker costs at a step whose children keep these rows, before its draws at a join. */
    public static double walker(PlanShape.Size size, double leftRows, double rightRows) {
        int left = size.left().rank();
        double pulling = 2 * MULTIPLY_ADD * size.entries() * size.rank();
        if (!size.joins()) {
            return pulling + size.right().outcomes() * query(leftRows, left);
        }
        return 300
                + 3 * pulling
                + leftRows * (6 + MULTIPLY_ADD * size.entries())
                + query(leftRows, left)
                + query(rightRows, size.right().rank());
    }
}
