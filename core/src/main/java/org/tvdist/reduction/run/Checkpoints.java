package org.tvdist.reduction.run;

import java.util.ArrayList;
import java.util.List;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;

/** One stage of a run. A section that its {@link SectionCache} does not hold is made again from its checkpoint. */
final class Checkpoints {
    /** Makes the next step of a run. */
    @FunctionalInterface
    interface StepMaker {
        CoresetStack after(int index, CoresetStack before);
    }

    private final SeededRun run;
    private final int first;
    private final int spacing;
    private final SectionCache cache;
    private final List<CoresetStack> starts = new ArrayList<>();
    private double startBytes;
    private double largestSectionBytes;

    /** From the step {@code first} on, it has up to {@code spacing} sections of that many steps. */
    Checkpoints(SeededRun run, int first, int spacing, double cacheBytes) {
        this.run = run;
        this.first = first;
        this.spacing = spacing;
        cache = new SectionCache(cacheBytes);
    }

    /** Makes the stage's sections, and returns the coresets that wait after them. */
    CoresetStack fill(CoresetStack start, StepMaker maker) {
        CoresetStack waiting = start;
        while (starts.size() < spacing && firstOf(starts.size()) < run.steps()) {
            int section = starts.size();
            int last = lastOf(section);
            starts.add(waiting);
            startBytes += waiting.top().bytes();
            List<CoresetStack> before = new ArrayList<>();
            List<Draw> draws = new ArrayList<>();
            double bytes = 0;
            for (int index = firstOf(section); index <= last; index++) {
                before.add(waiting);
                bytes += waiting.top().bytes();
                largestSectionBytes = Math.max(largestSectionBytes, bytes);
                waiting = maker.after(index, waiting);
                if (index < last) {
                    run.lastDraw(index).ifPresent(draws::add);
                }
            }
            // A repeated draw gives rows without the scores and totals that a join needs. So a section keeps its draws
            // only if every step has one.
            cache.add(before, bytes, draws.size() == before.size() - 1 ? draws : List.of());
        }
        return waiting;
    }

    int firstOf(int section) {
        return first + section * spacing;
    }

    /** Returns the last step of a section. What that makes belongs to the next. */
    private int lastOf(int section) {
        return Math.min(firstOf(section + 1), run.steps()) - 1;
    }

    /** Returns the memory that cannot be given back: that of the checkpoints so far, and of the largest section. */
    double neededBytes() {
        return startBytes + largestSectionBytes;
    }

    boolean holdsAll() {
        return cache.holdsAll();
    }

    /** Returns the coresets that wait before each step of a section. */
    List<CoresetStack> section(int section) {
        return cache.coresets(section).orElseGet(() -> Counter.without(() -> repeat(section)));
    }

    private List<CoresetStack> repeat(int section) {
        List<Draw> draws = cache.draws(section).orElse(List.of());
        List<CoresetStack> before = new ArrayList<>(List.of(starts.get(section)));
        Selection scratch = new Selection();
        for (int at = 0, index = firstOf(section); index < lastOf(section); at++, index++) {
            before.add(
                    draws.isEmpty()
                            ? run.after(index, before.get(at))
                            : run.after(index, before.get(at), draws.get(at), scratch));
        }
        return before;
    }
}
