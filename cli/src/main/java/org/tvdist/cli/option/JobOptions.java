package org.tvdist.cli.option;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that makes estimates: how well, and with what. */
public final class JobOptions {
    @Option(names = "--epsilon", paramLabel = "E", description = "Relative error (default 0.05).")
    private double epsilon = 0.05;

    @Option(names = "--eta", paramLabel = "H", description = "Chance of a larger error (default 0.05).")
    private double eta = 0.05;

    @Option(
            names = "--guarantee",
            paramLabel = "proven",
            description = "Refuses a schedule or a sparsifier that gives no proof.")
    private @Nullable String guarantee;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stops an estimate and reports the interval reached so far.")
    private @Nullable Double timeLimit;

    @Mixin
    private Plugins plugins = new Plugins();

    public Options options() throws IOException {
        plugins.load();
        Options options = Options.defaults().withEpsilon(epsilon).withEta(eta);
        options = threads == null ? options : options.withThreads(threads);
        if (guarantee != null && !guarantee.strip().equalsIgnoreCase("proven")) {
            throw new RefusalException("--guarantee takes only proven, not '" + guarantee + "'");
        }
        options = guarantee == null ? options : options.withGuarantee(Guarantee.PROVEN);
        return timeLimit == null ? options : options.withTimeLimit(timeLimit(timeLimit));
    }

    /** Returns the value of {@code --time-limit}. */
    public static Duration timeLimit(double seconds) {
        if (!(seconds > 0)) {
            throw new RefusalException("--time-limit must be positive, not " + seconds);
        }
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }
}
