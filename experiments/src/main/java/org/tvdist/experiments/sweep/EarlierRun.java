package org.tvdist.experiments.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.PluginBuilds;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.ResultsFormat;
import org.tvdist.experiments.results.Row;
import org.tvdist.formats.text.TextFile;

/** Makes room for a built-in run, where another release, machine or build of a plug-in has left one. Nothing is deleted. */
public final class EarlierRun {
    /** The spec goes last, so that a move that was cut short is taken up again. */
    private static final List<String> PARTS = List.of("figures", "index.html", ResultsFormat.NAME, ResultsFile.SPEC);

    private EarlierRun() {}

    /** Returns where such a run went. A user's own sweep stays, and so does a run that can be resumed. */
    public static Optional<Path> setAside(Path folder, SweepSpec spec, Consumer<String> warnings) throws IOException {
        Path kept = folder.resolve(ResultsFile.SPEC);
        if (!Files.isRegularFile(kept)
                || TextFile.read(kept).lines().limit(2).noneMatch(line -> line.startsWith(Profile.MARK))) {
            return Optional.empty();
        }
        FolderLock lock = new FolderLock(folder, warnings);
        try (lock) {
            if (canResume(folder, spec)) {
                return Optional.empty();
            }
            int number = 1;
            while (Files.exists(folder.resolve("earlier-" + number))) {
                number++;
            }
            Path aside = Files.createDirectory(folder.resolve("earlier-" + number));
            for (String part : PARTS) {
                if (Files.exists(folder.resolve(part))) {
                    Files.move(folder.resolve(part), aside.resolve(part));
                }
            }
            return Optional.of(aside);
        }
    }

    private static boolean canResume(Path folder, SweepSpec spec) throws IOException {
        Row here = Row.EMPTY
                .with(Column.COMMIT, PluginBuilds.commit())
                .with(Column.JVM, Provenance.jvm())
                .with(Column.CPU, Provenance.cpu());
        Path results = folder.resolve(ResultsFormat.NAME);
        try {
            List<Row> rows = Files.exists(results) ? Results.read(List.of(results), warning -> {}) : List.of();
            return !rows.isEmpty()
                    && rows.stream()
                            .allMatch(row -> row.is(Column.SPEC, spec.fingerprint())
                                    && row.origin().equals(here));
        } catch (RefusalException unreadable) {
            return false;
        }
    }
}
