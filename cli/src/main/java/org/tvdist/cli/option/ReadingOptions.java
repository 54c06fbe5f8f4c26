package org.tvdist.cli.option;

import org.jspecify.annotations.Nullable;
import org.tvdist.formats.ModelReader;
import picocli.CommandLine.Option;

/** The options that supply what a model file leaves out. */
public final class ReadingOptions {
    @Option(names = "--length", paramLabel = "N", description = "Sequence length for HMMs and Markov chains.")
    private @Nullable Integer length;

    @Option(
            names = "--start",
            paramLabel = "STATE",
            description =
                    "The first state of a chain whose file has none, or uniform (the default). stationary starts every chain and HMM in its stationary law.")
    private @Nullable String start;

    /** Returns the reader, with this length unless another was given. */
    ModelReader reader(int otherwise) {
        return length == null ? reader().withLength(otherwise) : reader();
    }

    public ModelReader reader() {
        ModelReader reader =
                length == null ? ModelReader.defaults() : ModelReader.defaults().withLength(length);
        return start == null ? reader : reader.withStart(start);
    }
}
