package org.tvdist.experiments.sweep;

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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.tvdist.RefusalException;
import org.tvdist.formats.CsvLine;
import org.tvdist.formats.TextFile;
import org.tvdist.formats.WholeFile;

/** The one writer of a folder's {@code results.csv}. A row is one line, written whole, so a kill loses no other. */
public final class ResultsFile implements Closeable {
    static final int VERSION = 1;
    public static final String NAME = "results.csv";

    private static final String HEADER =
            Arrays.stream(Column.values()).map(Column::label).collect(Collectors.joining(",", "", "\n"));

    /** Closing any channel to a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final Path lockFile;
    private final FileChannel lock;
    private final BitSet done = new BitSet();

    /** Opens or resumes a sweep. Another writer, or rows from another spec, are refused. */
    public ResultsFile(Path folder, SweepSpec spec) throws IOException {
        file = Files.createDirectories(folder).resolve(NAME);
        lockFile = folder.toRealPath().resolve(".lock");
        RefusalException busy =
                new RefusalException(folder + ": another sweep is writing here; give each its own --out");
        if (!OPEN.add(lockFile)) {
            throw busy;
        }
        try {
            lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            OPEN.remove(lockFile);
            throw e;
        }
        try {
            if (lock.tryLock() == null) {
                throw busy;
            }
            resume(spec);
            keepSpec(folder.resolve("spec.toml"), spec);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The file that stands there may be the user's own, so it is never replaced. */
    private void keepSpec(Path copy, SweepSpec spec) throws IOException {
        if (!Files.exists(copy)) {
            WholeFile.write(copy, spec.text());
        } else if (done.isEmpty() && !SweepSpec.read(copy).fingerprint().equals(spec.fingerprint())) {
            throw new RefusalException(
                    copy + ": this is another spec than the one to run; move it, or use a new --out");
        }
    }

    private void resume(SweepSpec spec) throws IOException {
        byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        String start = new String(bytes, 0, Math.min(bytes.length, HEADER.length()), StandardCharsets.UTF_8);
        if (!HEADER.startsWith(start)) {
            throw new RefusalException(file
                    + ": another program or version has saved this file, so rows cannot be added; use a new --out");
        }
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        if (whole > 0) {
            ResultsReader.read(file, new String(bytes, 0, whole, StandardCharsets.UTF_8), row -> {
                if (!row.is(Column.SPEC, spec.fingerprint())) {
                    throw new RefusalException(
                            "the spec has changed since this row was written; restore the spec.toml beside it, or use a new --out");
                }
                done.set(row.whole(Column.TRIAL));
            });
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.truncate(whole);
        }
        if (whole == 0) {
            append(HEADER);
        }
    }

    public synchronized boolean has(int trial) {
        return done.get(trial);
    }

    /** Appends a row, unless its trial already has one. */
    public synchronized void add(Row row) {
        if (has(row.whole(Column.TRIAL))) {
            return;
        }
        append(CsvLine.of(Arrays.stream(Column.values())
                .map(column ->
                        column.compareTo(Column.MESSAGE) >= 0 ? CsvLine.text(row.text(column)) : row.text(column))
                .toList()));
        done.set(row.whole(Column.TRIAL));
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
        OPEN.remove(lockFile);
    }
}
