package org.tvdist.formats.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.tvdist.RefusalException;
import org.tvdist.job.Memory;

/** The one decoding layer: unpacks gzip, finds the encoding, and evens out line ends and blanks. */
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
        InputStream plain = new BufferedInputStream(borrow(stream));
        plain.mark(2);
        boolean packed = plain.read() == 0x1f && plain.read() == 0x8b;
        plain.reset();
        try (InputStream in = packed ? new GZIPInputStream(plain, CHUNK) : plain) {
            return decode(readBounded(in));
        } catch (EOFException | ZipException e) {
            throw packed
                    ? new RefusalException("the gzip data is damaged or cut off", e)
                    : new RefusalException(cause(e), e);
        }
    }

    private static InputStream borrow(InputStream stream) {
        return new FilterInputStream(stream) {
            /**
             * Returns 1, always. A file's stream seeks to say how much is left, which fails on a pipe. Gzip only asks whether
             * to read on.
             */
            @Override
            public int available() {
                return 1;
            }

            /** Whoever opened it closes it. */
            @Override
            public void close() {}
        };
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

    /** Returns the text of UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
    public static String decode(byte[] bytes) {
        String text = characters(bytes);
        if (text.indexOf('\0') >= 0 || startsLikeBinary(text)) {
            throw new RefusalException(
                    "this is not a text file. A pickle, an RDS file or a spreadsheet must be exported, as JSON or CSV"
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

    private static String characters(byte[] bytes) {
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 4096);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        int mark = sample < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0xFFFE || mark == 0xFEFF) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        // Mostly Latin text in UTF-16 has a zero in every other byte.
        if (Math.abs(zeros[0] - zeros[1]) > sample / 4) {
            return new String(bytes, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        // Text in Windows-1252 can hold a valid sequence by chance, so the majority decides.
        long broken = text.chars().filter(c -> c == '\uFFFD').count();
        return text.chars().filter(c -> c > 127).count() >= 2 * broken
                ? withStrayBytes(bytes)
                : new String(bytes, LEGACY);
    }

    /**
     * Returns the text of UTF-8 into which another editor has put Windows-1252, so that a name is the same in both
     * spellings.
     */
    private static String withStrayBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, LEGACY));
        }
        return out.flip().toString();
    }
}
