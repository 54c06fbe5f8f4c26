package org.tvdist.cli.output;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tvdist.Progress;

/** A bar with the time left on a terminal, and otherwise plain lines. Neither starts until a job has taken a while. */
public final class ProgressDisplay implements Progress, AutoCloseable {
    private static final long DELAY_NANOS = 500_000_000;
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final ProgressLines lines;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;
    private String shown = "";

    public ProgressDisplay(PrintWriter err) {
        this.err = err;
        lines = new ProgressLines(err, System::nanoTime);
    }

    @Override
    public void report(String stage, long done, long total) {
        if (!Terminal.isPresent()) {
            lines.report(stage, done, total);
        } else if (System.nanoTime() - start > DELAY_NANOS) {
            show(stage, done, total);
        }
    }

    @Override
    public synchronized void notice(String message) {
        close();
        err.println("tvd: " + Flags.in(message));
        err.flush();
    }

    private synchronized void show(String stage, long done, long total) {
        if (bar == null || !stage.equals(shown)) {
            close();
            shown = stage;
            bar = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> err.append('\r').append(line).flush(), WIDTH))
                    .build();
        }
        bar.maxHint(total).stepTo(Math.min(done, total));
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.append("\r\033[K").flush();
        }
    }
}
