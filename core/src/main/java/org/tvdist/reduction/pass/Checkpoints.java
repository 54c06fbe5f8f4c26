package org.tvdist.reduction.pass;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.circuit.VTree;
import org.tvdist.work.Counter;

/**
 * The steps of one pass, for walkers to go back through. T steps form at most √T sections. A section that does not fit in
 * memory is made again from the subtrees that waited before it, with the same random numbers. So memory changes the time,
 * and never a result.
 */
public final class Checkpoints implements Pass.Listener {
    /** The share of the spare memory that is filled. The collector needs the rest. */
    public static final double HELD_SHARE = 0.7;

    /** Threads wait for each other after every section, so one has at least this share of the spare memory. */
    private static final double LEAST_SECTION_SHARE = 1.0 / 32;

    /** Consecutive steps, and the index of the first. */
    public record Section(int first, List<Step> steps) {}

    /** Makes the nodes from a checkpoint up to another, for a listener. */
    @FunctionalInterface
    interface Replay {
        void upTo(int end, Pass.Listener listener);
    }

    /** A section that has ended. It is held softly, if at all, since other jobs may share the heap. */
    private record Closed(
            int first,
            Replay replay,
            int end,
            int hash,
            @Nullable SoftReference<List<Step>> held) {}

    private final String sparsifier;
    private final int spacing;
    private final double leastSectionBytes;
    private final List<Closed> closed = new ArrayList<>();
    private List<Step> open = new ArrayList<>();
    private @Nullable Replay replay;
    private int count;
    private double room;
    private double openBytes;
    private double checkpointBytes;
    private double largestSectionBytes;

    /** It holds sections in the memory that is spare beyond {@link #leastBytes} and the pass's workspace. */
    Checkpoints(VTree tree, double spareBytes, String sparsifier) {
        this.sparsifier = sparsifier;
        spacing = spacing(tree.size() / 2.0);
        leastSectionBytes = LEAST_SECTION_SHARE * spareBytes;
        room = HELD_SHARE * spareBytes;
    }

    private static int spacing(double steps) {
        return (int) Math.ceil(Math.sqrt(steps));
    }

    /**
     * Returns the memory of the checkpoints, the last section and one that is made again.
     *
     * @param waiting the most subtrees that wait at once
     */
    public static double leastBytes(double steps, int waiting, double largestStepBytes) {
        return (2.0 + waiting) * spacing(steps) * largestStepBytes;
    }

    @Override
    public void stepped(Step step) {
        open.add(step);
        count++;
        openBytes += step.bytes();
    }

    @Override
    public double bytes() {
        return checkpointBytes + openBytes + largestSectionBytes;
    }

    /** Returns whether a section should start at the next node. */
    boolean isDue() {
        return replay == null || (open.size() >= spacing && openBytes >= leastSectionBytes);
    }

    /** Starts a section at a node, before which subtrees of so many bytes wait. */
    void mark(int node, double waitingBytes, Replay fromHere) {
        if (replay != null) {
            boolean fits = openBytes <= room;
            room -= fits ? openBytes : 0;
            closed.add(
                    new Closed(count - open.size(), replay, node, hash(open), fits ? new SoftReference<>(open) : null));
            largestSectionBytes = Math.max(largestSectionBytes, fits ? 0 : openBytes);
        }
        replay = fromHere;
        open = new ArrayList<>();
        openBytes = 0;
        checkpointBytes += waitingBytes;
    }

    private static int hash(List<Step> steps) {
        int hash = 0;
        for (Step step : steps) {
            hash = 31 * hash
                    + (step instanceof Step.Extend extend
                            ? Arrays.hashCode(extend.matrices())
                            : step instanceof Step.Join join ? Arrays.hashCode(join.core()) : 0);
        }
        return hash;
    }

    public int steps() {
        return count;
    }

    /** Returns the root's step. */
    public Step root() {
        return open.get(open.size() - 1);
    }

    public int sections() {
        return closed.size() + 1;
    }

    /** Returns whether some sections did not fit, so that every round of walkers must make them again. */
    public boolean repeatsPass() {
        return closed.stream().anyMatch(section -> section.held == null);
    }

    /** Returns a section, and makes it again if it is not held. */
    public Section section(int number) {
        if (number == closed.size()) {
            return new Section(count - open.size(), open);
        }
        Closed section = closed.get(number);
        List<Step> held = section.held == null ? null : section.held.get();
        return new Section(section.first, held != null ? held : Counter.without(() -> repeat(section)));
    }

    private List<Step> repeat(Closed section) {
        List<Step> steps = new ArrayList<>();
        section.replay.upTo(section.end, new Pass.Listener() {
            @Override
            public void stepped(Step step) {
                steps.add(step);
            }
        });
        // Other draws would give another basis, which the later steps do not fit.
        if (hash(steps) != section.hash) {
            throw new RefusalException(
                    "the sparsifier '" + sparsifier
                            + "' broke the clause 'randomness' of its contract: it gave two results for the same rows and the same seed");
        }
        return steps;
    }
}
