package org.tvdist.reduction.cost;

import org.tvdist.work.Operation;

/** Predicts, from their sizes alone, the operations that the parts of one step of a pass or a walk will count. */
public final class StepCost {
    private StepCost() {}

    /** Returns the operations that form so many rows, each entry from {@code inner} products. */
    public static double forming(double rows, double inner, int rank) {
        return Operation.MULTIPLY_ADD.times(rows * rank * inner) + Operation.VECTOR_STEP.times(rows * rank);
    }

    /** Returns the operations of the Gram matrix of so many rows, and of its Cholesky factor. */
    private static double gram(double rows, int rank) {
        double triangle = rank * (rank + 4) / 2.0;
        return Operation.MULTIPLY_ADD.times(rows * triangle)
                + Operation.VECTOR_STEP.times(2 * rows * rank + Math.pow(rank, 3))
                + Operation.SCALAR_STEP.times(6 * rows + triangle * (24 + rows / 64));
    }

    /** Returns the operations of one Lewis iteration on so many rows. */
    public static double whitening(double rows, int rank) {
        return gram(rows, rank)
                + forming(rows, rank, rank)
                + Operation.VECTOR_STEP.times(rows * rank)
                + Operation.SCALAR_STEP.times(7 * rows);
    }

    /** Returns the operations that gather so many rows into a coreset. */
    public static double keeping(double rows, int rank) {
        return Operation.SCALAR_STEP.times((rank + 3) * rows);
    }

    /** Returns the operations in which the default sparsifier partitions candidates, certifies the partition, and draws. */
    public static double drawing(double candidates, double kept, int rank) {
        return 1.5 * (gram(candidates + kept, rank) + Operation.SCALAR_STEP.times((rank + 10) * (candidates + kept)))
                + Operation.SCALAR_STEP.times(candidates * (1.5 * rank + 30))
                + Operation.DRAW.times(kept);
    }

    /** Returns the operations of Σ |a·y| over a coreset, for one query. */
    public static double query(double rows, int rank) {
        return Operation.MULTIPLY_ADD.times(rows * (rank + 3)) + Operation.SCALAR_STEP.times(rank + 8);
    }

    /** Returns the operations of one pair that is drawn at a join. */
    public static double drawnPair(int rightRank) {
        return Operation.DRAW.times(2) + Operation.SCALAR_STEP.times(14 + 2.0 * rightRank);
    }

    /** Returns the operations of one walker at a root whose sum over all pairs the walkers share. */
    public static double walkerAtSharedRoot(PassShape.Size size, double leftRows, double rightRows) {
        return Operation.SCALAR_STEP.times(leftRows + 3 * size.entries())
                + query(leftRows, size.left().rank())
                + query(rightRows, size.right().rank());
    }

    /** Returns the operations of one walker at a step whose children keep these rows, before its draws at a join. */
    public static double walker(PassShape.Size size, double leftRows, double rightRows) {
        int left = size.left().rank();
        int right = size.right().rank();
        double pulling = Operation.MULTIPLY_ADD.times(size.entries() * size.rank());
        if (!size.joins()) {
            double symbols = size.right().outcomes();
            return pulling + symbols * query(leftRows, left) + Operation.SCALAR_STEP.times(24 + 12 * symbols + left);
        }
        return 3 * pulling
                + forming(leftRows, left, right)
                + Operation.VECTOR_STEP.times(leftRows * right)
                + Operation.SCALAR_STEP.times(5 * leftRows + 3 * size.entries())
                + Operation.CALL.times(6)
                + query(leftRows, left)
                + query(rightRows, right);
    }
}
