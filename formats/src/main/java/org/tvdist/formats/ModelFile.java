package org.tvdist.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.tvdist.RefusalException;
import org.tvdist.job.Memory;
import org.tvdist.model.Model;

/**
 * A model as read from a file. The format is recognised from the content; {@code docs/formats.md} lists them.
 *
 * @param model the distribution
 * @param warnings what the user should know, each with the file's name
 */
public record ModelFile(Model model, List<String> warnings) {
    /** An exact number and its share of a row take at least this much heap. */
    private static final int BYTES_PER_NUMBER = 70;

    private static final int SNIFFED = 1 << 16;

    /** Reads a file, or throws a {@link RefusalException} that names the file, the place and the cause. */
    public static ModelFile read(Path file) {
        return read(file, OptionalInt.empty());
    }

    /** Reads a file; a length, if given, replaces that of a Markov chain or hidden Markov model. */
    public static ModelFile read(Path file, OptionalInt length) {
        try {
            Reading reading = new Reading();
            Model model = parse(TextFile.read(file), length, reading);
            List<String> warnings = new ArrayList<>();
            for (String warning : reading.warnings()) {
                warnings.add(file + ": " + warning);
            }
            return new ModelFile(model, List.copyOf(warnings));
        } catch (RefusalException refusal) {
            throw refusal.at(file.toString());
        } catch (OutOfMemoryError e) {
            throw new RefusalException(file + ": the model does not fit in memory; " + Memory.LARGER_HEAP, e);
        }
    }

    private static Model parse(String text, OptionalInt length, Reading reading) {
        if (text.isBlank()) {
            throw new RefusalException("the file is empty");
        }
        long numbers = countNumbers(text);
        Memory.require(
                (double) BYTES_PER_NUMBER * numbers, "the file has about " + numbers + " numbers", Memory.LARGER_HEAP);
        String head = text.substring(0, Math.min(text.length(), SNIFFED)).stripLeading();
        if (JsonValue.recognises(head)) {
            return new JsonModelReader(reading, length).read(JsonValue.parse(text));
        }
        if (PolcaReader.recognises(head)) {
            return PolcaReader.read(text, reading);
        }
        if (BifReader.recognises(head)) {
            return BifReader.read(text, reading);
        }
        if (PsddReader.recognises(head)) {
            return PsddReader.read(text);
        }
        return ClassTableReader.read(text, reading);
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
