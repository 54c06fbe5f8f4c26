package org.tvdist.experiments.sweep;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.results.ResultsFormat;
import org.tvdist.experiments.results.ResultsReader;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.formats.text.CsvLine;
import org.tvdist.formats.text.TextFile;
import org.tvdist.formats.text.WholeFile;

/** The one writer of a folder's {@code results.csv}. A row is one line, written whole, so a kill loses no other. */
public final class ResultsFile implements Closeable {

    static final String SPEC = "spec.toml";

    /** The format version, the spec's hash and the trial's number. */
    private static final Pattern ROW_START = Pattern.compile("[^,]*,[^,]*,\"?(\\d{1,9})\"?,");

    /** A refusal for want of memory says how much. */
    private static final Pattern SIZE = Pattern.compile("\\d [MG]iB");

    private final Path file;
    private final SweepSpec spec;
    private final FolderLock lock;
    private final BitSet done = new BitSet();
    private final BitSet withoutResult = new BitSet();
    private final BitSet worthRetrying = new BitSet();

    /** Opens or resumes a sweep, in the present format. Another writer, or rows from another spec or another build of a plug-in, are refused. */
    public ResultsFile(Path folder, SweepSpec spec, Consumer<String> warnings) throws IOException {
        this.spec = spec;
        file = Files.createDirectories(folder).resolve(ResultsFormat.NAME);
        lock = new FolderLock(folder, warnings);
        try {
            resume();
            keepSpec(folder.resolve(SPEC));
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The file that stands there may be the user's own, so it is never replaced. */
    private void keepSpec(Path copy) throws IOException {
        if (!Files.exists(copy)) {
            WholeFile.write(copy, spec.textIn(copy.resolveSibling("")));
        } else if (done.isEmpty() && !SweepSpec.read(copy).fingerprint().equals(spec.fingerprint())) {
            throw new RefusalException(
                    copy + ": this is another spec than the one to run; move it, or use a new --out");
        }
    }

    private void resume() throws IOException {
        byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        boolean isCurrent = startsLike(bytes, ResultsFormat.VERSION);
        if (IntStream.rangeClosed(1, ResultsFormat.VERSION).noneMatch(version -> startsLike(bytes, version))) {
            throw new RefusalException(file
                    + ": another program or version has saved this file, so rows cannot be added; use a new --out");
        }
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        if (whole > 0) {
            String plugins = PluginBuilds.checksumIn(PluginBuilds.commit());
            ResultsReader.read(file, new String(bytes, 0, whole, StandardCharsets.UTF_8), row -> {
                if (!row.is(Column.SPEC, spec.fingerprint())) {
                    throw new RefusalException(
                            "the spec has changed since this row was written, or a file that it names; restore the spec.toml beside it, or use a new --out");
                }
                // A trial without a result may be retried with a mended plug-in.
                if (PluginBuilds.isOfPlugin(row)
                        && !row.lacksResult()
                        && !PluginBuilds.checksumIn(row.text(Column.COMMIT)).equals(plugins)) {
                    throw new RefusalException("this row of the plug-in '" + row.text(Column.SPARSIFIER)
                            + "' is from a jar that has changed since, or that was not recorded; use a new --out");
                }
                note(row);
            });
        }
        if (!isCurrent && whole > 0) {
            ResultsFormat.migrate(file, bytes, whole);
            return;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.truncate(whole);
        }
        if (whole == 0) {
            append(ResultsFormat.header(ResultsFormat.VERSION));
        }
    }

    /** Returns whether the file starts with a version's header, or was cut off within it. */
    private static boolean startsLike(byte[] bytes, int version) {
        String header = ResultsFormat.header(version);
        return header.startsWith(new String(bytes, 0, Math.min(bytes.length, header.length()), StandardCharsets.UTF_8));
    }

    private void note(Row row) {
        int trial = row.whole(Column.TRIAL);
        done.set(trial);
        withoutResult.set(trial, row.lacksResult());
        worthRetrying.set(
                trial,
                row.is(Status.FAILED)
                        || (row.lacksResult()
                                && !spec.expectsLimits(trial)
                                && SIZE.matcher(row.text(Column.MESSAGE)).find()));
    }

    /** Takes out these trials' failed and refused rows, so that they run again. Other lines stay byte for byte. */
    public synchronized void forgetFailures(int[] trials) throws IOException {
        BitSet forgotten = new BitSet();
        Arrays.stream(trials).filter(withoutResult::get).forEach(forgotten::set);
        if (forgotten.isEmpty()) {
            return;
        }
        WholeFile.write(file, out -> {
            // One character for each byte, whatever the encoding.
            try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    Matcher start = ROW_START.matcher(line);
                    if (!start.lookingAt() || !forgotten.get(Integer.parseInt(start.group(1)))) {
                        out.write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
                    }
                }
            }
        });
        List.of(done, withoutResult, worthRetrying).forEach(set -> set.andNot(forgotten));
    }

    /** Returns what to tell the user if some trials failed, or were refused for their size. */
    public synchronized Optional<String> retryAdvice() {
        return worthRetrying.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        file + ": " + worthRetrying.cardinality()
                                + " of the trials failed or lacked memory; --retry runs them again, as with a larger heap or fewer threads");
    }

    public synchronized boolean has(int trial) {
        return done.get(trial);
    }

    /** Appends a row, unless its trial already has one. */
    public synchronized void add(Row row) {
        if (has(row.whole(Column.TRIAL))) {
            return;
        }
        append(CsvLine.of(Column.STORED.stream()
                .map(column -> column == Column.FAMILY || column.compareTo(Column.LABEL) >= 0
                        ? CsvLine.text(row.text(column))
                        : row.text(column))
                .toList()));
        note(row);
    }

    private void append(String line) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.APPEND)) {
            long before = channel.size();
            try {
                for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(line); bytes.hasRemaining(); ) {
                    channel.write(bytes);
                }
            } catch (IOException full) {
                channel.truncate(before);
                throw full;
            }
        } catch (IOException e) {
            throw new RefusalException(
                    file + ": " + TextFile.cause(e) + "; earlier rows are kept, and the same command resumes", e);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
