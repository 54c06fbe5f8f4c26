package org.tvdist.reduction.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.tvdist.Progress;
import org.tvdist.job.Job;
import org.tvdist.numeric.Block;
import org.tvdist.reduction.plan.Coreset;
import org.tvdist.reduction.plan.Outline;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.Step;
import org.tvdist.spi.Selection;

/**
 * The coresets of one run, for walkers to go back through. The first steps' are held. The other steps form sections of √T,
 * each with a checkpoint from which the run can be repeated with the same random numbers. A {@link Shelf} spares that as far
 * as memory allows. So memory changes the time, and never a result.
 */
public final class Coresets {
    /** The share of the spare memory that is filled. The collector needs the rest. */
    private static final double HELD_SHARE = 0.7;

    /** So much is held whatever else needs the heap. */
    private static final double FIRM_BYTES = 32 << 20;

    /** The stack before the first step, which no step reads. */
    private static final Waiting NOTHING = new Waiting(Coreset.unpinned(new Block()), null);

    /** Consecutive steps, with the coresets that wait before each. */
    public record Section(int first, List<Waiting> before) {}

    /** The sizes of the two coresets that met at a join. */
    public record Meeting(int leftRows, int rightRows, int rightRank) {}

    private final Plan plan;
    private final Reducer reducer;
    private final long seed;
    private final Job job;
    private final int spacing;
    private final Shelf shelf;
    private final List<Waiting> held = new ArrayList<>();
    private final List<Waiting> checkpoints = new ArrayList<>();
    private final List<Meeting> joins = new ArrayList<>();

    /** The stack before the next step, and in the end before the root's. */
    private Waiting waiting = NOTHING;

    private int rows = 1;

    private Coresets(Plan plan, Reducer reducer, long seed, double shelfBytes, Job job) {
        this.plan = plan;
        this.reducer = reducer;
        this.seed = seed;
        this.job = job;
        spacing = (int) Math.ceil(Math.sqrt(plan.steps().size()));
        shelf = new Shelf(shelfBytes);
    }

    /** Returns the coresets that the plan's pilot made, which the plan must have kept. */
    public static Coresets ofPilot(Plan plan, Job job) {
        return new Coresets(plan, new KeptPilot(plan.pilot()), 0, 0, job).fill(Double.POSITIVE_INFINITY, Progress.NONE);
    }

    private record KeptPilot(List<Coreset> coresets) implements Reducer {
        @Override
        public Coreset start(int index, Step.Start step) {
            return coresets.get(index);
        }

        @Override
        public Coreset extend(int index, Step.Extend step, Coreset parents, RandomGenerator random) {
            return coresets.get(index);
        }

        @Override
        public Coreset join(int index, Step.Join step, Coreset left, Coreset right, RandomGenerator random) {
            return coresets.get(index);
        }
    }

    /**
     * Makes a run.
     *
     * @param spareBytes what is free beyond {@link #leastBytes} and the run's workspace
     */
    public static Coresets of(Plan plan, Reducer reducer, long seed, double spareBytes, Job job) {
        double room = Math.max(0, HELD_SHARE * spareBytes);
        double firm = Math.min(FIRM_BYTES, room / 4);
        return new Coresets(plan, reducer, seed, room - firm, job)
                .fill(firm, job.options().progress());
    }

    /** Makes a run, holding nothing, and returns Σ|row| at its root. */
    public static double sum(Plan plan, Reducer reducer, long seed, Job job) {
        Coresets run = new Coresets(plan, reducer, seed, 0, job);
        Waiting waiting = NOTHING;
        for (int index = 0; index < plan.steps().size(); index++) {
            waiting = run.after(index, waiting);
        }
        return waiting.top().rows().absoluteSum();
    }

    /** Returns the memory of all coresets. */
    public static double allBytes(Outline outline, ToDoubleFunction<Outline.Subtree> rows) {
        return outline.sum(bytes(rows));
    }

    /** Returns the memory of the checkpoints and one section, or of all coresets if that is less. */
    public static double leastBytes(Outline outline, ToDoubleFunction<Outline.Subtree> rows) {
        double checkpoints = Math.ceil(Math.sqrt(outline.steps() * (outline.isChain() ? 1 : 2)));
        return Math.min(allBytes(outline, rows), outline.most(bytes(rows)) * checkpoints * (1 + outline.depth()));
    }

    private static ToDoubleFunction<Outline.Size> bytes(ToDoubleFunction<Outline.Subtree> rows) {
        return size -> Coreset.bytes(rows.applyAsDouble(size.whole()), size.rank());
    }

    /** Makes every step but the root's. */
    private Coresets fill(double firmBytes, Progress progress) {
        int steps = plan.steps().size();
        for (double made = 0; held.size() < steps && made <= firmBytes; ) {
            held.add(waiting);
            made += advance(held.size() - 1, progress);
        }
        for (int first = held.size(); first < steps; first += spacing) {
            fillSection(first, progress);
        }
        return this;
    }

    private void fillSection(int first, Progress progress) {
        checkpoints.add(waiting);
        List<Waiting> before = new ArrayList<>();
        List<Draw> draws = new ArrayList<>();
        double made = 0;
        int last = lastOf(first);
        for (int index = first; index <= last; index++) {
            before.add(waiting);
            made += advance(index, progress);
            if (index < last && plan.steps().get(index) instanceof Step.Extend extend) {
                reducer.lastDraw(extend).ifPresent(draws::add);
            }
        }
        // A draw gives only rows, and any other step needs more of the one before it.
        shelf.add(before, made, draws.size() == last - first ? draws : List.of());
    }

    /** Returns the last step of a section. What that makes belongs to the next. */
    private int lastOf(int first) {
        return Math.min(first + spacing, plan.steps().size()) - 1;
    }

    /** Makes the next step, unless it is the root's, and returns the bytes of its coreset. */
    private double advance(int index, Progress progress) {
        int root = plan.steps().size() - 1;
        if (plan.steps().get(index) instanceof Step.Join join) {
            joins.add(new Meeting(
                    waiting.second().rows().count(), waiting.top().rows().count(), join.rightRank()));
        }
        if (index == root) {
            return 0;
        }
        progress.report("run", index, root);
        waiting = after(index, waiting);
        rows = Math.max(rows, waiting.top().rows().count());
        return waiting.top().bytes();
    }

    private Waiting after(int index, Waiting before) {
        job.checkTime();
        Step step = plan.steps().get(index);
        if (step instanceof Step.Start start) {
            return before.after(step, reducer.start(index, start));
        }
        RandomGenerator random = new SplittableRandom(Job.derive(seed, index));
        return before.after(
                step,
                step instanceof Step.Extend extend
                        ? reducer.extend(index, extend, before.top(), random)
                        : reducer.join(index, (Step.Join) step, before.second(), before.top(), random));
    }

    /** Makes the root's step too, and returns Σ|row| there: the run's own estimate. */
    public double rootSum() {
        return after(plan.steps().size() - 1, waiting).top().rows().absoluteSum();
    }

    /** Returns the rows of the largest coreset. */
    public int rows() {
        return rows;
    }

    public List<Meeting> joins() {
        return joins;
    }

    public int sections() {
        return 1 + checkpoints.size();
    }

    /** Returns whether some sections did not fit, so that every pass of walkers must make them again. */
    public boolean repeatsRun() {
        return !shelf.holdsAll();
    }

    /** Returns a section, and makes it again if it is not held. Section 0 has the first steps. */
    public Section section(int number) {
        if (number == 0) {
            return new Section(0, held);
        }
        int shelved = number - 1;
        int first = held.size() + shelved * spacing;
        return new Section(
                first,
                shelf.coresets(shelved)
                        .orElseGet(() -> repeat(
                                first,
                                checkpoints.get(shelved),
                                shelf.draws(shelved).orElse(List.of()))));
    }

    private List<Waiting> repeat(int first, Waiting checkpoint, List<Draw> draws) {
        List<Waiting> before = new ArrayList<>(List.of(checkpoint));
        Selection scratch = new Selection();
        for (int index = first; index < lastOf(first); index++) {
            Waiting stack = before.get(index - first);
            if (draws.isEmpty()) {
                before.add(after(index, stack));
            } else {
                job.checkTime();
                Block made = draws.get(index - first).repeat(stack.top().rows(), scratch);
                before.add(stack.after(plan.steps().get(index), Coreset.unpinned(made)));
            }
        }
        return before;
    }
}
