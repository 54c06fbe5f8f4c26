package org.tvdist.formats;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.tvdist.RefusalException;
import org.tvdist.model.Model;

/**
 * A model as read from a file. The format is recognised from the content; {@code docs/formats.md} lists them.
 * {@link ModelReader} has further settings.
 *
 * @param model the distribution
 * @param warnings what the user should know, each with the file's name
 */
public record ModelFile(Model model, List<String> warnings) {
    /** Copies the warnings. */
    public ModelFile {
        Objects.requireNonNull(model, "model");
        warnings = List.copyOf(warnings);
    }

    /** Returns a file's model, or throws a {@link RefusalException} that names the file, the place and the cause. */
    public static ModelFile read(Path file) {
        return read(file, OptionalInt.empty());
    }

    /** Returns a file's model; a length, if given, replaces that of a Markov chain or hidden Markov model. */
    public static ModelFile read(Path file, OptionalInt length) {
        return new ModelReader(length, Optional.empty()).read(file);
    }

    /**
     * Returns the model in the rest of a stream, such as a resource or an upload, and leaves it open. Messages call it
     * "the stream".
     */
    public static ModelFile read(InputStream stream) {
        return read(stream, "the stream", OptionalInt.empty());
    }

    /** Returns a stream's model, under a name for messages; a length, if given, replaces that of a sequence model. */
    public static ModelFile read(InputStream stream, String name, OptionalInt length) {
        return new ModelReader(length, Optional.empty()).read(stream, name);
    }
}
