package org.tvdist.experiments.instance;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tvdist.model.Model;

/** A pair to study. Its reference is computed on first use, since sampling one takes time. */
public final class Instance {
    private final Model p;
    private final Model q;
    private final Supplier<Reference> source;
    private @Nullable Reference reference;

    public Instance(Model p, Model q, Supplier<Reference> source) {
        this.p = p;
        this.q = q;
        this.source = source;
    }

    /** Returns an instance of any kind, whose reference comes from the best method that fits. */
    public static Instance unknown(Model p, Model q, long seed) {
        return new Instance(p, q, () -> Reference.best(p, q, seed));
    }

    /** Returns an instance whose distance is known. */
    public static Instance exact(Model p, Model q, double distance) {
        return new Instance(p, q, () -> new Reference(distance, 0));
    }

    public Model p() {
        return p;
    }

    public Model q() {
        return q;
    }

    public synchronized Reference reference() {
        if (reference == null) {
            reference = source.get();
        }
        return reference;
    }
}
