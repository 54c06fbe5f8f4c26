package org.tvdist.formats.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.mozilla.universalchardet.ReaderFactory;
import org.tvdist.RefusalException;
import org.tvdist.job.Memory;

/** The one decoding layer: unpacks gzip, turns bytes into text, and evens out line ends and blanks. */
public final class TextFile {
    /** The most bytes in a file, after unpacking. */
    private static final long MOST_BYTES = 1L << 30;

    /** Reading holds the bytes and up to two decoded copies at once. */
    private static final int COPIES = 6;

    private static final int CONTROL_SAMPLE = 16;
    private static final int CHUNK = 1 << 16;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private TextFile() {}

    /** Returns a file's text with "\n" line ends. Refusals do not name the file; the caller adds that. */
    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MOST_BYTES) {
                throw tooLarge();
            }
            return unpack(in);
        } catch (IOException e) {
            throw new RefusalException(Files.isDirectory(file) ? "this is a folder, not a file" : cause(e), e);
        }
    }

    /** Returns the rest of a stream in the same way, and leaves it open. */
    public static String read(InputStream stream) {
        try {
            return unpack(stream);
        } catch (IOException e) {
            throw new RefusalException(cause(e), e);
        }
    }

    private static String unpack(InputStream stream) throws IOException {
        byte[] bytes = readBounded(stream);
        if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
            return decode(bytes);
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), CHUNK)) {
            return decode(readBounded(in));
        } catch (EOFException | ZipException e) {
            throw new RefusalException("the gzip data is damaged or cut off", e);
        }
    }

    /** Returns what went wrong with a file, in words and without its name. */
    public static String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file stands where a folder is needed";
        }
        return failure instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : String.valueOf(failure.getMessage());
    }

    private static RefusalException tooLarge() {
        return new RefusalException("the file is larger than the limit of 1 GiB, unpacked");
    }

    /**
     * Returns the stream's bytes. Past what the heap can hold, bytes are only counted, so that the refusal names the
     * right limit.
     */
    private static byte[] readBounded(InputStream in) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK];
        long total = 0;
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            total += count;
            if (total > MOST_BYTES) {
                throw tooLarge();
            }
            if (COPIES * total <= Memory.available()) {
                bytes.write(chunk, 0, count);
            }
        }
        Memory.require((double) COPIES * total, "reading the file", Memory.LARGER_HEAP);
        return bytes.toByteArray();
    }

    private static String decode(byte[] bytes) throws IOException {
        String text = characters(bytes);
        if (text.indexOf('\0') >= 0 || startsLikeBinary(text)) {
            throw new RefusalException(
                    "this is not a text file, or it is UTF-16 with no byte-order mark, which must be saved as UTF-8. A pickle, an RDS file or a spreadsheet must be exported, as JSON or CSV"
                            + " (docs/formats.md has recipes), and an archive unpacked");
        }
        String uncoloured = text.indexOf('\033') < 0 ? text : text.replaceAll("\033\\[[0-9;]*m", "");
        return Normalizer.normalize(uncoloured, Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace('\u00A0', ' ')
                .replace("\032", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Returns whether the start has control characters that no editor or terminal leaves in a text. */
    private static boolean startsLikeBinary(String text) {
        return text.chars().limit(CONTROL_SAMPLE).anyMatch(c -> c < '\7');
    }

    private static String characters(byte[] bytes) throws IOException {
        // The library takes UTF-8 for Thai if its only accent is that of "más", so valid UTF-8 is not left to it.
        String utf8 = new String(bytes, StandardCharsets.UTF_8);
        if (utf8.indexOf('\uFFFD') < 0) {
            return utf8;
        }
        StringWriter text = new StringWriter(bytes.length);
        try (Reader reader = ReaderFactory.createBufferedReader(bytes, LEGACY)) {
            reader.transferTo(text);
        } catch (UnsupportedCharsetException e) {
            throw new RefusalException("Java cannot read the encoding " + e.getCharsetName() + "; save it as UTF-8", e);
        }
        return text.toString();
    }
}
