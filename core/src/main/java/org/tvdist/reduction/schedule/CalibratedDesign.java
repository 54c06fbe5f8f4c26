package org.tvdist.reduction.schedule;

import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.reduction.plan.BasisFinder;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.PlanShape;
import org.tvdist.reduction.plan.StepCost;
import org.tvdist.reduction.run.CalibratedRun;
import org.tvdist.reduction.run.Checkpointing;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.spi.Sparsifier;

/**
 * The size of a calibrated run for the adaptive schedule, with the time and memory that it predicts.
 *
 * @param rowMultiple its rows, as a multiple of the planning coreset's
 */
public record CalibratedDesign(PlanShape shape, double rowMultiple) {
    /**
     * A coreset's drift grows as steps / rows, so a run keeps a row for every so many steps that draw among all
     * candidates.
     */
    private static final double RESAMPLINGS_PER_ROW = 8;

    /** The same for steps of any kind. */
    private static final double STEPS_PER_ROW = 64;

    /**
     * After about as many independent draws as there are rows, all rows share one ancestor. The spread of a likelihood
     * ratio is then lost, and only a rare walker shows it, so a pilot cannot be relied on to ask for these rows.
     */
    private static final double UNORDERED_ROWS_PER_STEP = 1.5;

    /** The left rows that a walker draws at a join, at the planning coreset's size. */
    private static final int JOIN_ROWS = 16;

    /** It is fixed, so that a larger heap changes no result. */
    private static final double SMALL_HEAP_BYTES = 300 << 20;

    /**
     * Returns the least run that is tried. One that is hardly larger than the planning coreset would not repay its
     * cost.
     */
    public static CalibratedDesign first(PlanShape shape, double resamplings) {
        double rows = Math.max(resamplings / RESAMPLINGS_PER_ROW, shape.steps() / STEPS_PER_ROW);
        double rowMultiple = rows / BasisFinder.rows(shape.rank(), 0);
        return new CalibratedDesign(shape, rowMultiple < 3 ? 1 : rowMultiple);
    }

    /** Returns the least run for a sparsifier that makes its own draws, which may be independent. */
    static CalibratedDesign firstUnordered(PlanShape shape) {
        double rows = UNORDERED_ROWS_PER_STEP * shape.steps();
        return new CalibratedDesign(shape, Math.max(1, rows / BasisFinder.rows(shape.rank(), 0)));
    }

    public CalibratedDesign times(double factor) {
        return new CalibratedDesign(shape, rowMultiple * factor);
    }

    private double rows(PlanShape.Subtree subtree) {
        return CalibratedRun.rows(subtree, rowMultiple);
    }

    /** Returns the predicted rows of the largest coreset, if the domain were endless. */
    public double rows() {
        return rowMultiple * BasisFinder.rows(shape.rank(), 0);
    }

    public JoinSampler.Design joins() {
        return JoinSampler.Design.byRows((int) (JOIN_ROWS * rowMultiple));
    }

    /** Returns the predicted operations of the run. */
    public double runCost() {
        return shape.sum(size -> {
            double candidates = CalibratedRun.candidates(size, rowMultiple);
            return StepCost.forming(
                            candidates,
                            size.joins() ? size.entries() : size.left().rank(),
                            size.rank())
                    + (size.joins() ? candidates * StepCost.drawnPair(size.rank()) : 0)
                    + StepCost.calibratedDrawing(candidates, rows(size.whole()), size.rank());
        });
    }

    /** Returns the predicted operations of one walker. */
    public double walkerCost() {
        return shape.sum(size -> joins().walkerCost(size, rows(size.left()), rows(size.right())));
    }

    /** Returns whether all coresets would fit a small heap, so that the run need not be repeated. */
    boolean fitsSmallHeap() {
        return bytes(Checkpointing.ONE_STAGE) + Checkpointing.allBytes(shape, this::rows)
                <= Math.min(SMALL_HEAP_BYTES, Memory.available());
    }

    /** Returns the least memory that the run and its walkers need. */
    public double bytes() {
        return Math.min(bytes(Checkpointing.ONE_STAGE), bytes(Checkpointing.SEVERAL_STAGES));
    }

    /** Returns the coresets of the run, made in the memory that is left beside so many other bytes. */
    public Coresets run(Plan plan, Sparsifier sparsifier, long seed, double otherBytes, Job job) {
        double free = Memory.available() - otherBytes;
        boolean stagesHelp = bytes(Checkpointing.ONE_STAGE) > free
                && bytes(Checkpointing.SEVERAL_STAGES) < bytes(Checkpointing.ONE_STAGE);
        Checkpointing checkpointing = stagesHelp ? Checkpointing.SEVERAL_STAGES : Checkpointing.ONE_STAGE;
        return Coresets.of(
                plan,
                new CalibratedRun(sparsifier, rowMultiple),
                seed,
                checkpointing,
                free - bytes(checkpointing),
                job);
    }

    private double bytes(Checkpointing checkpointing) {
        return shape.bytes()
                + checkpointing.leastBytes(shape, this::rows)
                + shape.most(size ->
                        8 * CalibratedRun.candidates(size, rowMultiple) * ((size.joins() ? 4 : 2) * size.rank() + 12));
    }
}
