package org.tvdist.reduction.run;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a run keeps of its sections, within a number of bytes. Draws come first, since they save most of a section's time
 * in a small part of its memory. Everything is held softly, since other jobs may share the heap.
 */
final class SectionCache {
    private record Held(SoftReference<List<CoresetStack>> coresets, double bytes) {}

    private final Map<Integer, Held> held = new HashMap<>();
    private final Map<Integer, SoftReference<List<Draw>>> drawn = new HashMap<>();
    private double room;
    private int sections;

    SectionCache(double room) {
        this.room = room;
    }

    /** Takes the next section. Its draws are empty unless they alone can make it again. */
    void add(List<CoresetStack> coresets, double bytes, List<Draw> draws) {
        double drawBytes = draws.stream().mapToDouble(Draw::bytes).sum();
        for (Iterator<Held> others = held.values().iterator(); room < drawBytes && others.hasNext(); others.remove()) {
            room += others.next().bytes;
        }
        if (!draws.isEmpty() && drawBytes <= room) {
            drawn.put(sections, new SoftReference<>(draws));
            room -= drawBytes;
        }
        if (bytes <= room) {
            held.put(sections, new Held(new SoftReference<>(coresets), bytes));
            room -= bytes;
        }
        sections++;
    }

    boolean holdsAll() {
        return held.size() == sections;
    }

    Optional<List<CoresetStack>> coresets(int section) {
        return Optional.ofNullable(held.get(section)).map(kept -> kept.coresets.get());
    }

    Optional<List<Draw>> draws(int section) {
        return Optional.ofNullable(drawn.get(section)).map(SoftReference::get);
    }
}
