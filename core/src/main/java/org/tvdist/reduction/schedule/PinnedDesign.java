package org.tvdist.reduction.schedule;

import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.reduction.plan.Outline;
import org.tvdist.reduction.plan.Pilot;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.Prices;
import org.tvdist.reduction.run.Coresets;
import org.tvdist.reduction.run.Legs;
import org.tvdist.reduction.run.PinnedRun;
import org.tvdist.reduction.walk.JoinSampler;
import org.tvdist.spi.Sparsifier;

/**
 * The size of a pinned run for the adaptive schedule, with the time and memory that it predicts.
 *
 * @param effort its rows, as a multiple of the pilot's
 */
public record PinnedDesign(Outline outline, double effort) {
    /** A coreset drifts as steps over rows, so a run keeps a row for every so many steps at which all candidates compete. */
    private static final double RESAMPLINGS_PER_ROW = 8;

    /** The same for steps of any kind. */
    private static final double STEPS_PER_ROW = 64;

    /**
     * After about as many independent draws as there are rows, all rows share one ancestor. The spread of a likelihood ratio
     * is then lost, and only a rare walker shows it, so a trial cannot be relied on to ask for these rows.
     */
    private static final double UNORDERED_ROWS_PER_STEP = 1.5;

    /** The left rows that a walker draws at a join, at the pilot's size. */
    private static final int JOIN_ROWS = 16;

    /** It is fixed, so that a larger heap changes no result. */
    private static final double SMALL_HEAP_BYTES = 300 << 20;

    /** Returns the least run that is tried. One that is hardly larger than the pilot's would not repay its cost. */
    public static PinnedDesign first(Outline outline, double resamplings) {
        double rows = Math.max(resamplings / RESAMPLINGS_PER_ROW, outline.steps() / STEPS_PER_ROW);
        double effort = rows / Pilot.rows(outline.rank(), 0);
        return new PinnedDesign(outline, effort < 3 ? 1 : effort);
    }

    /** Returns the least run for a sparsifier that makes its own draws, which may be independent. */
    static PinnedDesign firstUnordered(Outline outline) {
        double rows = UNORDERED_ROWS_PER_STEP * outline.steps();
        return new PinnedDesign(outline, Math.max(1, rows / Pilot.rows(outline.rank(), 0)));
    }

    public PinnedDesign times(double factor) {
        return new PinnedDesign(outline, effort * factor);
    }

    private double rows(Outline.Subtree subtree) {
        return PinnedRun.rows(subtree, effort);
    }

    /** Predicts the rows of the largest coreset, if the domain were endless. */
    public double rows() {
        return effort * Pilot.rows(outline.rank(), 0);
    }

    public JoinSampler.Design joins() {
        return JoinSampler.Design.byRows((int) (JOIN_ROWS * effort));
    }

    /** Predicts the nanoseconds of the run. */
    public double runCost() {
        return outline.sum(size -> 8e3
                + PinnedRun.candidates(size, effort)
                        * Prices.candidate(
                                size.joins() ? size.entries() : size.left().rank(), size.rank(), 0.5)
                + rows(size.whole()) * Prices.candidate(0, size.rank(), 3));
    }

    /** Predicts the nanoseconds of one walker. */
    public double walkerCost() {
        return outline.sum(size -> joins().walkerCost(size, rows(size.left()), rows(size.right())));
    }

    /** Returns whether all coresets would fit a small heap, so that the run need not be repeated. */
    boolean fitsSmallHeap() {
        return bytes(Legs.ONE) + Legs.allBytes(outline, this::rows) <= Math.min(SMALL_HEAP_BYTES, Memory.available());
    }

    /** Returns the least memory that the run and its walkers need. */
    public double bytes() {
        return Math.min(bytes(Legs.ONE), bytes(Legs.SEVERAL));
    }

    /** Makes the run, in what memory is left beside so many other bytes. */
    public Coresets run(Plan plan, Sparsifier sparsifier, long seed, double otherBytes, Job job) {
        double free = Memory.available() - otherBytes;
        boolean legsHelp = bytes(Legs.ONE) > free && bytes(Legs.SEVERAL) < bytes(Legs.ONE);
        Legs legs = legsHelp ? Legs.SEVERAL : Legs.ONE;
        return Coresets.of(plan, new PinnedRun(sparsifier, effort), seed, legs, free - bytes(legs), job);
    }

    private double bytes(Legs legs) {
        return outline.bytes()
                + legs.leastBytes(outline, this::rows)
                + outline.most(
                        size -> 8 * PinnedRun.candidates(size, effort) * ((size.joins() ? 4 : 2) * size.rank() + 12));
    }
}
