package org.tvdist.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * Spreads numbered tasks over threads, each with a workspace of its own that outlives a batch.
 *
 * @param <W> the workspace
 */
public final class Workers<W> {
    private final Supplier<W> factory;
    private final Map<Integer, W> workspaces = new ConcurrentHashMap<>();

    /** One numbered task. */
    @FunctionalInterface
    public interface Task<W> {
        void run(W workspace, int index);
    }

    public Workers(Supplier<W> factory) {
        this.factory = factory;
    }

    /**
     * Runs tasks 0 to count − 1. The first failure stops the rest and is thrown here. An interrupt or a {@link Stop}
     * reaches every helper. None outlives the call, and their work is counted as the caller's.
     */
    public void run(int count, int threads, Task<W> task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        IntConsumer work = slot -> {
            try {
                W workspace = workspaces.computeIfAbsent(slot, unused -> factory.get());
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    Stop.check();
                    task.run(workspace, i);
                }
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            }
        };
        List<Thread> helpers = new ArrayList<>();
        Queue<Work> helped = new ConcurrentLinkedQueue<>();
        BooleanSupplier stop = Stop.condition();
        for (int slot = 1; slot < Math.min(threads, count); slot++) {
            int own = slot;
            Thread helper = new Thread(
                    () -> {
                        Counter.Mark start = Counter.mark();
                        Stop.when(stop, () -> {
                            work.accept(own);
                            return own;
                        });
                        helped.add(start.since());
                    },
                    "tvdist-" + slot);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        work.accept(0);
        await(helpers);
        helped.forEach(Counter::adopt);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** A helper still owns its workspace, so it is waited for even after an interrupt. */
    private static void await(List<Thread> helpers) {
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    helpers.forEach(Thread::interrupt);
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
