package org.tvdist.work;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Ends a thread's work, on an interrupt or on a condition such as a time limit. {@link Counter} checks for both, so counted
 * work stops by itself. A long loop calls {@link #check} only if it counts nothing, or everything at once.
 */
public final class Stop {
    private static final ThreadLocal<BooleanSupplier> CONDITION = ThreadLocal.withInitial(() -> () -> false);

    private Stop() {}

    /** Returns the result of work that ends once the condition holds, or any under which the caller runs. */
    public static <T> T when(BooleanSupplier condition, Supplier<T> work) {
        BooleanSupplier outer = condition();
        return under(() -> condition.getAsBoolean() || outer.getAsBoolean(), work);
    }

    /** Returns the result of brief work that describes what a stopped job has found, and so must not be stopped itself. */
    public static <T> T never(Supplier<T> work) {
        return under(() -> false, work);
    }

    private static <T> T under(BooleanSupplier condition, Supplier<T> work) {
        BooleanSupplier outer = condition();
        CONDITION.set(condition);
        try {
            return work.get();
        } finally {
            CONDITION.set(outer);
        }
    }

    /** Returns this thread's condition, for the threads that help it. */
    public static BooleanSupplier condition() {
        return CONDITION.get();
    }

    /** Throws {@link TimeUp} if the condition holds. An interrupt cancels instead, and its flag stays set for the thread's owner. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the job was interrupted");
        }
        if (condition().getAsBoolean()) {
            throw new TimeUp();
        }
    }
}
