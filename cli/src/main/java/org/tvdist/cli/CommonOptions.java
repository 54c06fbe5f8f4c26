package org.tvdist.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tvdist.Options;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that compares model files. */
final class CommonOptions {
    @Mixin
    private JobOptions job = new JobOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Repeats a result at any thread count (default: random).")
    private @Nullable Long seed;

    @Option(names = "--length", paramLabel = "N", description = "Sequence length for HMMs and Markov chains.")
    private @Nullable Integer length;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    boolean json() {
        return json;
    }

    Options options() throws IOException {
        return seed == null ? job.options() : job.options().withSeed(seed);
    }

    Model read(Path path, PrintWriter err) {
        ModelFile file = ModelFile.read(path, length == null ? OptionalInt.empty() : OptionalInt.of(length));
        Terminal.warn(err, file.warnings());
        return file.model();
    }
}
