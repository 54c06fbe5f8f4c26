package org.tvdist.reduction.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tvdist.Progress;
import org.tvdist.job.Job;
import org.tvdist.matrix.Block;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.work.Counter;

/**
 * The coresets of one run, for walkers to go back through. The first steps' are held. The other T steps form √T sections
 * with {@link Checkpoints}. Where even those are too many, the run has ∛T stages of ∛T sections, and only one stage has
 * checkpoints at a time. A section is made again with the same random numbers, so memory changes the time, and never a result.
 */
public final class Coresets {
    /** The share of the spare memory that is filled. The collector needs the rest. */
    private static final double HELD_SHARE = 0.7;

    /** So much is held whatever else needs the heap. */
    private static final double FIRM_BYTES = 32 << 20;

    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** The stack before the first step, which no step reads. */
    private static final CoresetStack NOTHING = new CoresetStack(Coreset.uncalibrated(new Block()), null);

    /** Consecutive steps, with the coresets that wait before each. */
    public record Section(int first, List<CoresetStack> before) {}

    /** The sizes of the two coresets that met at a join. */
    public record JoinSizes(int leftRows, int rightRows, int rightRank) {}

    /** Ends a run that needs more memory than it may have. */
    private static final class Outgrown extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /**
     * A run's limits on memory, in bytes.
     *
     * @param firm for the first steps' coresets, which are always held
     * @param cache for later sections, which can be made again
     * @param mostNeeded the run is given up once its checkpoints and largest section take more
     */
    private record Room(double firm, double cache, double mostNeeded) {
        static Room of(double spareBytes, double mostNeeded) {
            double room = Math.max(0, HELD_SHARE * spareBytes);
            double firm = Math.min(FIRM_BYTES, room / 4);
            return new Room(firm, room - firm, mostNeeded);
        }
    }

    private final SeededRun run;
    private final int spacing;
    private final double cacheBytes;
    private final List<CoresetStack> held = new ArrayList<>();
    private final List<CoresetStack> stageStarts = new ArrayList<>();
    private final List<JoinSizes> joins = new ArrayList<>();
    private CoresetStack beforeRoot = NOTHING;
    private int rows = 1;

    /** The stage that was made last. Only it has checkpoints. */
    private int openStage;

    private Checkpoints checkpoints;

    /** Makes every step but the root's. */
    private Coresets(SeededRun run, Checkpointing checkpointing, Room room, Progress progress) {
        this.run = run;
        cacheBytes = room.cache;
        spacing = checkpointing.spacing(run.steps());
        CoresetStack waiting = holdFirstSteps(room.firm, progress);
        do {
            openStage = stageStarts.size();
            stageStarts.add(waiting);
            checkpoints = open(openStage);
            waiting = checkpoints.fill(waiting, (index, before) -> {
                if (checkpoints.neededBytes() > room.mostNeeded) {
                    throw new Outgrown();
                }
                return advance(index, before, progress);
            });
        } while (firstOf(openStage + 1) < run.steps());
    }

    /** Returns the planning coresets, which the plan must have kept. */
    public static Coresets ofPlan(Plan plan, Job job) {
        SeededRun run = new SeededRun(plan, new PlanningCoresets(plan.coresets()), 0, job);
        return new Coresets(run, Checkpointing.ONE_STAGE, new Room(UNLIMITED, 0, UNLIMITED), Progress.NONE);
    }

    /**
     * Returns the coresets of a new run.
     *
     * @param spareBytes what is free beyond {@link Checkpointing#leastBytes} and the run's workspace
     */
    public static Coresets of(
            Plan plan, Reducer reducer, long seed, Checkpointing checkpointing, double spareBytes, Job job) {
        return of(new SeededRun(plan, reducer, seed, job), checkpointing, Room.of(spareBytes, UNLIMITED));
    }

    private static Coresets of(SeededRun run, Checkpointing checkpointing, Room room) {
        return new Coresets(run, checkpointing, room, run.job().options().progress());
    }

    /** Returns a new run of one stage, or nothing as soon as its checkpoints and one section need over {@code mostBytes}. */
    public static Optional<Coresets> within(
            double mostBytes, Plan plan, Reducer reducer, long seed, double spareBytes, Job job) {
        try {
            return Optional.of(of(
                    new SeededRun(plan, reducer, seed, job), Checkpointing.ONE_STAGE, Room.of(spareBytes, mostBytes)));
        } catch (Outgrown outgrown) {
            return Optional.empty();
        }
    }

    /** Returns Σ|row| at the root of a new run, and holds none of its coresets. */
    public static double sum(Plan plan, Reducer reducer, long seed, Job job) {
        SeededRun run = new SeededRun(plan, reducer, seed, job);
        CoresetStack waiting = NOTHING;
        for (int index = 0; index < run.steps(); index++) {
            waiting = run.after(index, waiting);
        }
        return waiting.top().rows().absoluteSum();
    }

    /** Makes and holds the first steps, up to these bytes, and returns the coresets that wait after them. */
    private CoresetStack holdFirstSteps(double firmBytes, Progress progress) {
        CoresetStack waiting = NOTHING;
        for (double bytes = 0;
                held.size() < run.steps() && bytes <= firmBytes;
                bytes += waiting.top().bytes()) {
            held.add(waiting);
            waiting = advance(held.size() - 1, waiting, progress);
        }
        return waiting;
    }

    private int firstOf(int stage) {
        return held.size() + stage * spacing * spacing;
    }

    private Checkpoints open(int stage) {
        return new Checkpoints(run, firstOf(stage), spacing, cacheBytes);
    }

    /** Returns the stack after a step that is made for the first time. */
    private CoresetStack advance(int index, CoresetStack before, Progress progress) {
        if (run.plan().steps().get(index) instanceof Step.Join join) {
            joins.add(new JoinSizes(
                    before.second().rows().count(), before.top().rows().count(), join.rightRank()));
        }
        progress.report("run", index, run.steps());
        run.job().checkWork();
        beforeRoot = belowRoot(index, before);
        rows = Math.max(rows, beforeRoot.top().rows().count());
        return beforeRoot;
    }

    /** Returns the stack after a step. Walkers never meet the root's coreset, so it is not made. */
    private CoresetStack belowRoot(int index, CoresetStack before) {
        return index == run.steps() - 1 ? before : run.after(index, before);
    }

    /** Returns Σ|row| at the root, which is the run's own estimate. It makes the root's step for that. */
    public double rootSum() {
        return run.after(run.steps() - 1, beforeRoot).top().rows().absoluteSum();
    }

    /** Returns the coresets that wait for the root's step. */
    public CoresetStack beforeRoot() {
        return beforeRoot;
    }

    /** Returns the rows of the largest coreset. */
    public int rows() {
        return rows;
    }

    public List<JoinSizes> joins() {
        return joins;
    }

    public int sections() {
        return 1 + (run.steps() - held.size() + spacing - 1) / spacing;
    }

    /** Returns whether some sections did not fit, so that every pass of walkers must make them again. */
    public boolean repeatsRun() {
        return stageStarts.size() > 1 || !checkpoints.holdsAll();
    }

    /** Returns a section, and makes it again if it is not held. Section 0 has the first steps. */
    public Section section(int number) {
        if (number == 0) {
            return new Section(0, held);
        }
        int stage = (number - 1) / spacing;
        if (stage != openStage) {
            openStage = stage;
            checkpoints = open(stage);
            Counter.without(() -> checkpoints.fill(stageStarts.get(stage), this::belowRoot));
        }
        int section = (number - 1) % spacing;
        return new Section(checkpoints.firstOf(section), checkpoints.section(section));
    }
}
