package org.tvdist.formats.text;

import java.util.function.Supplier;
import org.tvdist.RefusalException;

/** Puts the place where a refusal arose in front of its message. */
public final class Place {
    private Place() {}

    /**
     * Returns the work's result. The place is worked out only for a refusal, since a reader passes through millions of
     * them.
     */
    public static <T> T at(Supplier<String> place, Supplier<T> work) {
        try {
            return work.get();
        } catch (RefusalException refusal) {
            throw refusal.at(place.get());
        }
    }

    /** The same, for work that returns nothing. */
    public static void during(Supplier<String> place, Runnable work) {
        at(place, () -> {
            work.run();
            return work;
        });
    }
}
