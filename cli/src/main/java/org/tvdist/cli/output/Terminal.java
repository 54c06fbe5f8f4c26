package org.tvdist.cli.output;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The error stream, and what may be written to a terminal. */
public final class Terminal {
    /** The launcher sets this to the terminal's device, if stderr is one. */
    private static final String DEVICE = System.getProperty("tvd.terminal", "");

    private Terminal() {}

    static boolean isPresent() {
        return !DEVICE.isEmpty();
    }

    public static PrintWriter errorStream() {
        OutputStream stream;
        try {
            stream = isPresent() ? new FileOutputStream(DEVICE, true) : System.err;
        } catch (IOException notOurs) {
            stream = System.err;
        }
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    /** Returns a message of the library for the terminal, with flags in place of Java names. */
    public static String message(String text) {
        return plain(Flags.in(text));
    }

    /** Returns the text without control characters. Names come from files, and must not steer the terminal. */
    public static String plain(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
    }

    public static void warn(PrintWriter err, List<String> warnings) {
        for (String warning : warnings) {
            err.println("tvd: warning: " + message(warning));
        }
    }

    /** Returns files' names for display. Folders are shown only where the names alone would clash. */
    public static List<String> names(List<Path> files) {
        List<String> names =
                files.stream().map(file -> String.valueOf(file.getFileName())).toList();
        return Set.copyOf(names).size() == Set.copyOf(files).size()
                ? names
                : files.stream().map(Path::toString).toList();
    }
}
