package org.tvdist.job;

import java.lang.ref.SoftReference;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tvdist.work.Counter;
import org.tvdist.work.Work;

/** Keeps what jobs have prepared for single models, so that a model that is in many pairs is prepared once. */
public final class ModelCache {
    private static final ThreadLocal<@Nullable ModelCache> CURRENT = new ThreadLocal<>();

    /** Every job that uses the value counts its work, so that no count depends on which pair came first. */
    private record Prepared(Object value, Work work) {}

    /** Held softly: the collector may clear the values, which are then made again. */
    private final IdentityHashMap<Object, Map<Object, SoftReference<Prepared>>> byModel = new IdentityHashMap<>();

    /** Only these models are remembered. One that matching or a restriction has rewritten belongs to its pair. */
    public ModelCache(Collection<?> models) {
        models.forEach(model -> byModel.put(model, new HashMap<>()));
    }

    /** Returns a job's result. The job shares what it prepares on this thread with the others that are run here. */
    public <T> T share(Supplier<T> job) {
        CURRENT.set(this);
        try {
            return job.get();
        } finally {
            CURRENT.remove();
        }
    }

    /** Returns what was made for this model under an equal key, or else makes it. It must never change. */
    public static <T> T of(Object model, Object key, Class<T> type, Supplier<T> maker) {
        ModelCache current = CURRENT.get();
        Map<Object, SoftReference<Prepared>> made = current == null ? null : current.byModel.get(model);
        if (made == null) {
            return maker.get();
        }
        synchronized (made) {
            SoftReference<Prepared> known = made.get(key);
            Prepared prepared = known == null ? null : known.get();
            if (prepared == null) {
                Counter.Mark start = Counter.mark();
                prepared = new Prepared(maker.get(), start.since());
                made.put(key, new SoftReference<>(prepared));
            } else {
                Counter.add(prepared.work, 1);
            }
            return type.cast(prepared.value);
        }
    }
}
