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
        // Each join has a step that starts its right subtree, and a shape does not count those.
        double joins = shape.sum(size -> size.joins() ? 1 : 0);
        int spacing = spacing(shape.steps() + joins);
        // Checkpoints in one subtree share the coresets that wait outside it, of which each join has one.
        double waiting = Math.min(joins, (levels - 1.0) * spacing * Math.max(0, shape.depth() - 2));
        double coresets = levels * spacing + waiting;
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
