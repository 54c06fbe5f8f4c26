package org.tvdist.reduction.plan;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.layout.CommonTree;
import org.tvdist.matrix.Extension;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.SampledPosition;
import org.tvdist.work.Operation;

/** Predicts the work and memory of planning, taking every rank at its upper bound. */
public final class PlanCost {
    /** The calls that a step of the plan makes at any rank, before it draws rows. */
    private static final double CALLS_PER_STEP = 20;

    /** The planning coresets are kept while they and the steps take no more. It is fixed, so that a larger heap changes no result. */
    private static final double MOST_KEPT_BYTES = 384 << 20;

    /** In a small heap they get this share of what the workspace leaves. */
    private static final double KEPT_SHARE = 0.7;

    /** A plan's error is judged against its root's size, and the distance is typically this many times that. */
    private static final double DISTANCE_PER_SIZE = 8;

    private final PlanShape shape;
    private final double meanErrorWeight;
    private final int width;
    private final int rootWidth;

    public PlanCost(CommonTree common) {
        shape = PlanShape.of(common);
        int[] widths = common.widths();
        width = Arrays.stream(widths).max().orElseThrow();
        rootWidth = widths[widths.length - 1];
        meanErrorWeight = IntStream.range(0, widths.length)
                .filter(node -> !common.tree().isLeaf(node))
                .map(common::errorWeight)
                .average()
                .orElse(1);
    }

    public PlanShape shape() {
        return shape;
    }

    private static double planningRows(PlanShape.Subtree subtree) {
        return Math.min(subtree.outcomes(), BasisFinder.rows(subtree.rank(), 0));
    }

    /** Returns the rows that a step thins. A root with one feature for each model only subtracts them. */
    private static double candidates(PlanShape.Size size) {
        if (size.isRoot() && size.rank() <= 2) {
            return 0;
        }
        return size.joins()
                ? Math.min(size.whole().outcomes(), 2 * BasisFinder.rows(size.rank(), size.entries()))
                : planningRows(size.left()) * size.right().outcomes();
    }

    private static double inner(PlanShape.Size size) {
        return (double) size.left().rank() * size.right().rank();
    }

    /** Returns the operations that a plan of so many steps takes at any rank. */
    public static double least(double steps) {
        return steps
                * (Operation.CALL.times(CALLS_PER_STEP)
                        + StepCost.calibratedDrawing(2 * BasisFinder.rows(1, 0), BasisFinder.rows(1, 0), 1));
    }

    /** Returns the predicted operations of a plan in doubles. */
    public double operations() {
        return operations(new Doubles());
    }

    /** Returns the predicted operations of a plan in the given precision. */
    public double operations(Precision<?> precision) {
        double multiplyAdd = precision.multiplyAddWork().operations();
        double conversion = precision.conversionWork().operations();
        return shape.sum(size -> {
            int rank = size.rank();
            // The factorisation and the change of basis each update every feature's coefficients once for each
            // direction.
            double updated = (double) rank * rank * (inner(size) / 2 + rank);
            return Operation.CALL.times(CALLS_PER_STEP)
                    + multiplyAdd * updated
                    + Operation.SCALAR_STEP.times(12.0 * rank * inner(size) + 25.0 * rank * rank)
                    + conversion * rank * (size.right().rank() + 1)
                    + basis(size);
        });
    }

    /** Returns the operations that find a node's basis, and carry the planning coreset through it. */
    private static double basis(PlanShape.Size size) {
        int rank = size.rank();
        double candidates = candidates(size);
        double kept = planningRows(size.whole());
        // A sampled position scores every child, and forms only those that it draws.
        boolean sampled = !size.joins() && SampledPosition.pays(size.right().outcomes(), rank);
        double formed = sampled ? 2 * kept : candidates;
        return StepCost.forming(formed, size.joins() ? inner(size) : size.left().rank(), rank)
                + (sampled
                        ? 2 * StepCost.gram(kept, rank)
                                + 2 * candidates * StepCost.query(Extension.SKETCH, rank)
                                + StepCost.drawing(candidates, kept, rank)
                        : 2 * StepCost.whitening(candidates, rank))
                + (size.joins() ? candidates * StepCost.drawnPair(rank) : 0)
                + StepCost.calibratedDrawing(candidates, kept, rank);
    }

    /** Returns about the least distance of which a plan in doubles may report an error of no more than this share. */
    public double leastDistanceInDoubles(double share) {
        Doubles doubles = new Doubles();
        double error = shape.sum(size -> Elimination.roundings(size.rank()) * doubles.featureError((int) inner(size)));
        return DISTANCE_PER_SIZE * meanErrorWeight * error / share;
    }

    /** Returns the memory in which one thread plans a step. */
    private double workspace() {
        return shape.most(size -> 8
                * (3 * inner(size) * (size.isRoot() ? rootWidth : width)
                        + (size.joins() ? 4 : 2) * candidates(size) * size.rank()));
    }

    /** Returns the threads that may plan at once. The extra ones share the memory that kept coresets leave. */
    int threadsThatFit(Job job) {
        double extra = Math.max(0, (Memory.available() - Math.max(bytes(), roomForCoresets())) / workspace());
        return (int) Math.min(job.options().threads(), 1 + extra);
    }

    private double bytes() {
        ToDoubleFunction<PlanShape.Size> coreset = size -> Coreset.bytes(planningRows(size.whole()), size.rank());
        return shape.bytes() + workspace() + Math.min(shape.sum(coreset), shape.depth() * shape.most(coreset));
    }

    /** Returns the bytes that a plan may spend on its steps and planning coresets, if it is to keep the coresets. */
    public double roomForCoresets() {
        return Math.min(MOST_KEPT_BYTES, KEPT_SHARE * (Memory.available() - workspace()));
    }

    public boolean fitsMemory() {
        return bytes() <= Memory.available();
    }

    public void requireFit(Job job) {
        String what = "on their common tree the models have width " + width;
        Memory.require(bytes(), what, "use Method.MONTE_CARLO, or a larger heap");
        job.requireFeasible(operations(), what);
    }
}
