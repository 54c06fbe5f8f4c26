package org.tvdist.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that compares model files. */
final class CommonOptions {
    @Option(names = "--epsilon", paramLabel = "E", description = "Relative error (default 0.05).")
    private double epsilon = 0.05;

    @Option(names = "--eta", paramLabel = "H", description = "Chance of a larger error (default 0.05).")
    private double eta = 0.05;

    @Option(names = "--seed", paramLabel = "N", description = "Repeats a result at any thread count (default: random).")
    private @Nullable Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stops an estimate and reports the interval reached so far.")
    private @Nullable Double timeLimit;

    @Option(names = "--length", paramLabel = "N", description = "Sequence length for HMMs and Markov chains.")
    private @Nullable Integer length;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Mixin
    private Plugins plugins = new Plugins();

    boolean json() {
        return json;
    }

    Options options() throws IOException {
        plugins.load();
        Options options = Options.defaults().withEpsilon(epsilon).withEta(eta);
        options = seed == null ? options : options.withSeed(seed);
        options = threads == null ? options : options.withThreads(threads);
        if (timeLimit != null && !(timeLimit > 0)) {
            throw new RefusalException("--time-limit must be positive, not " + timeLimit);
        }
        return timeLimit == null ? options : options.withTimeLimit(Duration.ofNanos((long) Math.ceil(timeLimit * 1e9)));
    }

    Model read(Path path, PrintWriter err) {
        ModelFile file = ModelFile.read(path, length == null ? OptionalInt.empty() : OptionalInt.of(length));
        Terminal.warn(err, file.warnings());
        return file.model();
    }
}
