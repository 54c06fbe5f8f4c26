package org.tvdist.reduction.run;

import java.util.function.ToDoubleFunction;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.plan.PlanShape;

/** How a run is cut up. With several stages it needs less memory, and every pass of walkers repeats all of it. */
public enum Checkpointing {
    ONE_STAGE(2),
    SEVERAL_STAGES(3);

    private final int levels;

    Checkpointing(int levels) {
        this.levels = levels;
    }

    /** Returns the steps of a section, which is also the most sections of a stage, and the most stages. */
    int spacing(double steps) {
        return (int) Math.ceil(Math.pow(steps, 1.0 / levels));
    }

    /** Returns the memory of the checkpoints and one section, or of all coresets if that is less. */
    public double leastBytes(PlanShape shape, ToDoubleFunction<PlanShape.Subtree> rows) {
        // On a tree, up to half of a run's steps start a subtree, and a shape does not count those.
        int spacing = spacing(shape.steps() * (shape.isChain() ? 1 : 2));
        double coresets = spacing * (1 + (levels - 1.0) * Math.max(1, shape.depth() - 1));
        return Math.min(allBytes(shape, rows), coresets * shape.most(bytes(rows)));
    }

    /** Returns the memory of all coresets. */
    public static double allBytes(PlanShape shape, ToDoubleFunction<PlanShape.Subtree> rows) {
        return shape.sum(bytes(rows));
    }

    private static ToDoubleFunction<PlanShape.Size> bytes(ToDoubleFunction<PlanShape.Subtree> rows) {
        return size -> Coreset.bytes(rows.applyAsDouble(size.whole()), size.rank());
    }
}
