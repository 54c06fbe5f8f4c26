package org.tvdist.reduction.cost;

import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.matrix.Block;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.pass.Checkpoints;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.work.Operation;

/** Predicts the work and the memory of a pass of the given sizes. */
public record PassCost(PassShape shape, Sizes sizes) {
    /** The calls that a step makes at any rank. */
    private static final double CALLS_PER_STEP = 40;

    /** The Lewis iterations that a step takes on average. */
    private static final double ITERATIONS = 2;

    /** Returns the operations that a pass of so many steps takes at any rank. */
    public static double least(double steps) {
        return steps * Operation.CALL.times(CALLS_PER_STEP);
    }

    /** Returns the rows of a subtree's coreset. */
    public double rows(PassShape.Subtree subtree) {
        return subtree.isLeaf() ? subtree.outcomes() : Math.min(subtree.outcomes(), sizes.rowsAt(subtree.rank()));
    }

    /** Returns the rows of the largest coreset. */
    public double rows() {
        return shape.most(size -> size.isRoot() ? 1 : rows(size.whole()));
    }

    public boolean drawsPairs(PassShape.Size size) {
        return size.joins()
                && sizes.drawsPairs(
                        rows(size.left()),
                        size.left().rank(),
                        rows(size.right()),
                        size.right().rank());
    }

    public double candidates(PassShape.Size size) {
        return drawsPairs(size)
                ? sizes.pairsAt(size.left().rank(), size.right().rank())
                : rows(size.left()) * rows(size.right());
    }

    public boolean thins(PassShape.Size size) {
        return !size.isRoot() && candidates(size) > sizes.rowsAt(size.rank());
    }

    /** Returns whether the pass is expected to keep every outcome. */
    public boolean isComplete() {
        return shape.count(size -> thins(size) || drawsPairs(size)) == 0;
    }

    public double operations(Precision<?> precision) {
        double multiplyAdd = precision.multiplyAddWork().operations();
        double conversion = precision.conversionWork().operations();
        return shape.sum(size -> {
            double rank = size.rank();
            // The factorisation and the change of basis each update every feature once for each direction.
            return Operation.CALL.times(CALLS_PER_STEP)
                    + multiplyAdd * size.width() * (rank + 2) * (size.inner() / 2 + rank)
                    + Operation.SCALAR_STEP.times(12 * size.width() * size.inner() + 25 * rank * rank)
                    + conversion * size.width() * (size.right().rank() + 1)
                    + ofRows(size);
        });
    }

    private double ofRows(PassShape.Size size) {
        double candidates = candidates(size);
        int rank = size.rank();
        double forming = drawsPairs(size)
                ? StepCost.formingPairs(size, candidates, Math.min(candidates, rows(size.right())))
                        + 2
                                * ITERATIONS
                                * StepCost.whitening(
                                        rows(size.left()), size.left().rank())
                : StepCost.forming(candidates, size.left().rank(), rank);
        if (size.isRoot()) {
            return forming;
        }
        return forming
                + ITERATIONS * StepCost.whitening(candidates, rank)
                + StepCost.keeping(rows(size.whole()), rank)
                + (thins(size) ? StepCost.drawing(candidates, rows(size.whole()), rank) : 0);
    }

    /** Returns the memory of a pass that holds only the coresets that wait. */
    public double bytes() {
        return Memory.takenByModels(shape.modelBytes())
                + shape.depth() * shape.most(size -> bytes(size.whole()))
                + shape.most(size -> 8 * 3 * size.inner() * size.width()
                        + (drawsPairs(size) ? bytes(size.left()) + bytes(size.right()) : 0)
                        + Sizes.workspaceBytes(candidates(size), size.rank(), drawsPairs(size)));
    }

    private double bytes(PassShape.Subtree subtree) {
        return Block.bytes(rows(subtree), subtree.rank());
    }

    /** Returns the least memory of a pass that walkers go back through. */
    public double bytesForWalkers() {
        double checkpoints = Checkpoints.leastBytes(shape.steps(), shape.depth(), shape.most(this::stepBytes));
        return bytes() + Math.min(shape.sum(this::stepBytes), checkpoints);
    }

    /** Returns the share of the steps that do not fit in memory, and so must be made again for the walkers. */
    public double repeatedShare() {
        double held = Checkpoints.HELD_SHARE * Math.max(0, Memory.available() - bytesForWalkers());
        return Math.max(0, 1 - held / Math.max(1, shape.sum(this::stepBytes)));
    }

    private double stepBytes(PassShape.Size size) {
        return bytes(size.whole()) + 8 * size.entries() * size.rank();
    }

    /** Refuses models for which even this pass is too large. */
    public void requireFit(Job job) {
        String what = "on their common tree the models have width " + (int) shape.most(PassShape.Size::width);
        Memory.require(bytes(), what, "use Method.MONTE_CARLO, or a larger heap");
        job.requireFeasible(operations(new Doubles()), what);
    }
}
