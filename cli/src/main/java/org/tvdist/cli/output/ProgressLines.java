package org.tvdist.cli.output;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.tvdist.Progress;

/** Progress for a log: one plain line now and then, and none for a short job. */
final class ProgressLines implements Progress {
    private static final double FIRST_SECONDS = 15;
    private static final double EVERY_SECONDS = 30;

    private final PrintWriter err;
    private final LongSupplier nanoTime;
    private final long start;
    private double due = FIRST_SECONDS;

    ProgressLines(PrintWriter err, LongSupplier nanoTime) {
        this.err = err;
        this.nanoTime = nanoTime;
        start = nanoTime.getAsLong();
    }

    @Override
    public synchronized void report(String stage, long done, long total) {
        double seconds = (nanoTime.getAsLong() - start) / 1e9;
        if (seconds >= due && done < total) {
            due = seconds + EVERY_SECONDS;
            err.println("tvd: " + stage + ": " + (int) (100.0 * done / total) + "% after " + Durations.rough(seconds));
            err.flush();
        }
    }
}
