package org.tvdist.contract;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.job.Job;
import org.tvdist.job.StopSignal;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * Runs a job within its time limit. Our own code checks for a {@link Stop}. A plug-in need not, and Java cannot end a thread,
 * so a job with one gets a thread of its own, which is left behind if it does not return.
 */
public final class Watchdog {
    /** The time that a stopped job has to return. */
    private static final long GRACE_MILLIS = 1000;

    private static final long POLL_MILLIS = 20;

    private static final class Watched extends Thread {
        Watched(Runnable work) {
            super(work, "tvdist-watched");
            setDaemon(true);
        }
    }

    /** The cause of the refusal that names a sparsifier which has not returned. */
    public static final class LeftBehind extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final transient Thread thread;

        private LeftBehind(Thread thread) {
            this.thread = thread;
            setStackTrace(thread.getStackTrace());
        }

        /** Returns whether the call still takes up a core. */
        public boolean isRunning() {
            return thread.getState() == Thread.State.RUNNABLE;
        }
    }

    private Watchdog() {}

    /** Returns whether a sparsifier is someone else's, whose code neither counts its work nor checks for a stop. */
    public static boolean isPlugin(Sparsifier sparsifier) {
        return !sparsifier.getClass().getPackageName().equals("org.tvdist.sparsifiers");
    }

    /** Returns the options of a warm-up. A plug-in keeps its own limit, since a short one would leave a slow call behind. */
    public static Options forWarmUp(Options options, Duration limit) {
        return callsPlugin(options) ? options : options.withTimeLimit(limit);
    }

    private static boolean callsPlugin(Options options) {
        return options.method() == Method.REDUCTION && isPlugin(options.sparsifier());
    }

    /** Returns the result of a new job, whose work is stopped once it {@linkplain Job#isOver is over}. */
    public static <T> T run(Options options, Function<Job, T> body) {
        Supplier<T> work = () -> {
            Job job = new Job(options);
            return Stop.when(job::isOver, () -> body.apply(job));
        };
        boolean canStop = options.timeLimit().isPresent() || options.progress() instanceof StopSignal;
        boolean needsWatch = canStop && callsPlugin(options) && !(Thread.currentThread() instanceof Watched);
        return needsWatch ? watch(work, new Job(options)::isOver, options.sparsifier()) : work.get();
    }

    private static <T> T watch(Supplier<T> work, BooleanSupplier isOver, Sparsifier sparsifier) {
        String name = Guard.of(sparsifier).name();
        BooleanSupplier outer = Stop.condition();
        Queue<Work> done = new ConcurrentLinkedQueue<>();
        FutureTask<T> task = new FutureTask<>(() -> {
            Counter.Mark start = Counter.mark();
            try {
                return Stop.when(outer, work);
            } finally {
                done.add(start.since());
            }
        });
        Thread thread = new Watched(task);
        thread.start();
        try {
            while (!task.isDone() && !isOver.getAsBoolean() && !outer.getAsBoolean()) {
                thread.join(POLL_MILLIS);
            }
            thread.join(GRACE_MILLIS);
            return task.get(0, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stuck) {
            LeftBehind call = new LeftBehind(thread);
            thread.interrupt();
            throw new RefusalException(
                    "the sparsifier '" + name + "' had not returned a second after the time limit or the signal to stop"
                            + Guard.place(sparsifier, call),
                    call);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(failure);
        } catch (InterruptedException interrupted) {
            cancel(thread);
            throw new CancellationException("the job was interrupted");
        } finally {
            done.forEach(Counter::adopt);
        }
    }

    /** Passes an interrupt on, and gives the thread its time to return. The caller stays interrupted. */
    private static void cancel(Thread thread) {
        thread.interrupt();
        try {
            thread.join(GRACE_MILLIS);
        } catch (InterruptedException again) {
            // The caller will not wait.
        } finally {
            Thread.currentThread().interrupt();
        }
    }
}
