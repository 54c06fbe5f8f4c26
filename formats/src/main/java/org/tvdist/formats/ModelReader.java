package org.tvdist.formats;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.TextFile;
import org.tvdist.job.Memory;
import org.tvdist.model.Model;

/**
 * Reads model files, with what a file may leave out. Immutable: each {@code with} method returns a changed copy. The format
 * is recognised from the content; {@code docs/formats.md} lists them. A bad file gets a {@link RefusalException} that names
 * the file, the place and the cause.
 */
public final class ModelReader {
    /** An exact number and its share of a row take at least this much heap. */
    private static final int BYTES_PER_NUMBER = 70;

    private final OptionalInt length;
    private final Optional<String> start;

    ModelReader(OptionalInt length, Optional<String> start) {
        this.length = Objects.requireNonNull(length, "length");
        this.start = start;
    }

    /** Returns a reader that takes everything from the file. */
    public static ModelReader defaults() {
        return new ModelReader(OptionalInt.empty(), Optional.empty());
    }

    /** Returns a copy that gives a Markov chain or hidden Markov model this length, in place of the file's. */
    public ModelReader withLength(int value) {
        return new ModelReader(OptionalInt.of(value), start);
    }

    /**
     * Returns a copy that sets the first state of a Markov chain whose file has none: a state's name, or {@code
     * uniform}. With {@code stationary}, every chain and HMM starts in its stationary law, whatever start its file has. Where
     * a state has that name, {@code stationary-law} and {@code stationary-state} say which is meant.
     */
    public ModelReader withStart(String state) {
        return new ModelReader(length, Optional.of(state));
    }

    /** Returns a file's model. */
    public ModelFile read(Path file) {
        return read(file, false).file();
    }

    /** Returns the model in the rest of a stream, under a name for messages, and leaves it open. */
    public ModelFile read(InputStream stream, String name) {
        Objects.requireNonNull(stream, "stream");
        return read(() -> TextFile.read(stream), Objects.requireNonNull(name, "name"), false)
                .file();
    }

    /** Returns what a file holds. A sequence whose length is not known is then given one step, with a warning. */
    public ModelInfo inspect(Path file) {
        return read(file, true).info();
    }

    private record Result(Format format, ModelFile file) {
        ModelInfo info() {
            return ModelInfo.of(format, file);
        }
    }

    private Result read(Path file, boolean inspecting) {
        return read(
                () -> TextFile.read(file), Objects.requireNonNull(file, "file").toString(), inspecting);
    }

    private Result read(Supplier<String> source, String name, boolean inspecting) {
        try {
            String text = source.get();
            if (text.isBlank()) {
                throw new RefusalException("the file is empty");
            }
            long numbers = countNumbers(text);
            Memory.require(
                    (double) BYTES_PER_NUMBER * numbers,
                    "the file has about " + numbers + " numbers",
                    Memory.LARGER_HEAP);
            Format.Recognised found = Format.of(text);
            ReadContext context = new ReadContext(name, length, start, inspecting);
            Model model = found.reader().apply(context);
            return new Result(
                    found.format(),
                    new ModelFile(
                            model,
                            context.warnings(model).stream()
                                    .map(warning -> name + ": " + warning)
                                    .toList()));
        } catch (RefusalException refusal) {
            throw refusal.at(name);
        } catch (OutOfMemoryError e) {
            throw new RefusalException(name + ": the model does not fit in memory; " + Memory.LARGER_HEAP, e);
        }
    }

    private static long countNumbers(String text) {
        long count = 0;
        boolean inside = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean digit = (c >= '0' && c <= '9') || c == '.';
            count += digit && !inside ? 1 : 0;
            inside = digit;
        }
        return count;
    }
}
