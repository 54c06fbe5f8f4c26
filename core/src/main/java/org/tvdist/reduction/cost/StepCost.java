package org.tvdist.reduction.cost;

import org.tvdist.numeric.Kernels;
import org.tvdist.work.Operation;

/** Predicts, from their sizes alone, the operations that the parts of one step of a pass or a walk will count. */
public final class StepCost {
    private StepCost() {}

    /** Returns the operations that form so many rows, each entry from {@code inner} products. */
    public static double forming(double rows, double inner, int rank) {
        return Operation.MULTIPLY_ADD.times(rows * rank * inner) + Operation.VECTOR_STEP.times(rows * rank);
    }

    /** Returns the operations that draw and form so many pairs, which have so many right rows among them. */
    public static double formingPairs(PassShape.Size size, double pairs, double rightRows) {
        int left = size.left().rank();
        return forming(pairs + Kernels.PANEL * rightRows, left, size.rank())
                + rightRows * left * size.rank() * (size.right().rank() + Operation.SCALAR_STEP.weight())
                + pairs
                        * (Operation.DRAW.times(2)
                                + Operation.FUNCTION.times(2)
                                + Operation.SCALAR_STEP.times(left + 12));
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
                + forming(rows, Math.min(rank, rank / 2.0 + 4), rank)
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

    /** Returns the operations of one right row that a walker draws at a join, and meets with a panel of queries. */
    public static double partner(int rightRank) {
        return Operation.DRAW.times(1) + Operation.VECTOR_STEP.times(rightRank) + Kernels.PANEL * (rightRank + 3.0);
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
        double queries = forming(leftRows, left, right) + Operation.VECTOR_STEP.times(leftRows * right);
        // At the root, all walkers of a batch have the same queries.
        return 3 * pulling
                + (size.isRoot() ? queries / Kernels.PANEL : queries)
                + Operation.SCALAR_STEP.times(5 * leftRows + 3 * size.entries())
                + Operation.CALL.times(6)
                + query(leftRows, left)
                + query(rightRows, right);
    }
}
