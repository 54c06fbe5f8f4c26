package org.tvdist.reduction.plan;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.layout.CommonTree;
import org.tvdist.matrix.Extension;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.SampledPosition;

/** Predicts the work and memory of planning, taking every rank at its upper bound. */
public final class PlanCost {
    /** What a step of the plan costs at any rank, in nanoseconds. */
    private static final double STEP = 6e4;

    /** The pilot's coresets are kept up to this size. It is fixed, so that a larger heap changes no result. */
    private static final double MOST_KEPT_BYTES = 128 << 20;

    private final PlanShape shape;
    private final int width;

    public PlanCost(CommonTree common) {
        shape = PlanShape.of(common);
        width = Arrays.stream(common.widths()).max().orElseThrow();
    }

    public PlanShape shape() {
        return shape;
    }

    private static double planningRows(PlanShape.Subtree subtree) {
        return Math.min(subtree.outcomes(), BasisFinder.rows(subtree.rank(), 0));
    }

    private static double candidates(PlanShape.Size size) {
        return size.joins()
                ? Math.min(size.whole().outcomes(), 2 * BasisFinder.rows(size.rank(), size.entries()))
                : planningRows(size.left()) * size.right().outcomes();
    }

    private static double inner(PlanShape.Size size) {
        return (double) size.left().rank() * size.right().rank();
    }

    public double nanoseconds() {
        return shape.sum(size -> {
            int rank = size.rank();
            // A sampled position scores every child, and forms only those that it draws.
            boolean sampled = !size.joins() && SampledPosition.pays(size.right().outcomes(), rank);
            double formed = sampled ? 2 * planningRows(size.whole()) : candidates(size);
            return STEP
                    + formed
                            * Prices.candidate(
                                    size.joins() ? inner(size) : size.left().rank(), rank, 3)
                    + (sampled ? 3 * candidates(size) * Prices.query(Extension.SKETCH, rank) : 0)
                    + planningRows(size.whole()) * Prices.candidate(0, rank, 3)
                    + 0.9 * inner(size) * rank * rank;
        });
    }

    private double bytes() {
        double workspace = shape.most(
                size -> 8 * (3 * inner(size) * width + (size.joins() ? 4 : 2) * candidates(size) * size.rank()));
        ToDoubleFunction<PlanShape.Size> coreset = size -> Coreset.bytes(planningRows(size.whole()), size.rank());
        return shape.bytes() + workspace + Math.min(shape.sum(coreset), shape.depth() * shape.most(coreset));
    }

    /** Returns the bytes that a plan may spend on keeping its pilot's coresets. */
    public double roomForCoresets() {
        return Math.min(MOST_KEPT_BYTES, (Memory.available() - bytes()) / 2);
    }

    public boolean fitsMemory() {
        return bytes() <= Memory.available();
    }

    public void requireFit(Job job) {
        String what = "on their common tree the models have width " + width;
        Memory.require(bytes(), what, "use --method monte-carlo, or a larger heap");
        job.requireFeasible(nanoseconds(), what);
    }
}
