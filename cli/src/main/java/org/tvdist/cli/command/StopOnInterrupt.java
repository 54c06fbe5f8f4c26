package org.tvdist.cli.command;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.tvdist.Progress;
import org.tvdist.job.StopSignal;

/** Lets Ctrl-C stop a job as a time limit would. The JVM waits a few seconds for this to be closed, and then ends. */
final class StopOnInterrupt implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 3;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "tvd-stop");
    private volatile boolean raised;

    StopOnInterrupt() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Returns progress that is shown on the display, and that stops its job once the JVM is told to end. */
    Progress around(Progress display) {
        return new StopSignal() {
            @Override
            public void report(String stage, long done, long total) {
                display.report(stage, done, total);
            }

            @Override
            public void notice(String message) {
                display.notice(message);
            }

            @Override
            public boolean isRaised() {
                return raised;
            }
        };
    }

    private void stop() {
        raised = true;
        try {
            closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook is running, and the latch has released it.
        }
    }
}
