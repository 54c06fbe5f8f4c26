package org.tvdist.experiments.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Place;
import org.tvdist.formats.text.TextFile;

/** Finds result files, and merges those of several shards. */
public final class Results {
    private Results() {}

    /**
     * Returns the rows of result files, JMH JSON files, or folders of them. A repeated trial counts once, with its
     * result.
     */
    public static List<Row> read(List<Path> sources, Consumer<String> warnings) throws IOException {
        Map<String, Row> rows = new LinkedHashMap<>();
        List<Row> timings = new ArrayList<>();
        for (Path source : sources) {
            int found = 0;
            for (Path file : files(source)) {
                String text = Place.at(file::toString, () -> TextFile.read(file));
                if (text.stripLeading().startsWith("[") && text.contains("\"primaryMetric\"")) {
                    Place.at(file::toString, () -> JmhResults.parse(text))
                            .forEach(row -> timings.add(row.with(Column.SPEC, file)));
                    found++;
                } else if (file.equals(source) || !file.toString().endsWith(".json")) {
                    ResultsReader.read(
                            file,
                            withoutTornLine(file, text, warnings),
                            row -> rows.merge(
                                    row.text(Column.SPEC) + " " + row.text(Column.TRIAL),
                                    row,
                                    (first, again) -> first.lacksResult() ? again : first));
                    found++;
                }
            }
            if (found == 0) {
                throw new RefusalException(source + ": the folder holds no " + ResultsFormat.NAME + " and no JMH JSON");
            }
        }
        Comparator<Row> byTrial = Comparator.<Row, String>comparing(row -> row.text(Column.SPEC))
                .thenComparingInt(row -> row.whole(Column.TRIAL));
        return Stream.concat(rows.values().stream().sorted(byTrial), timings.stream())
                .toList();
    }

    private static List<Path> files(Path source) throws IOException {
        if (!Files.isDirectory(source)) {
            return List.of(source);
        }
        try (Stream<Path> entries = Files.list(source)) {
            return entries.filter(file -> file.getFileName().toString().matches("results\\.csv(\\.gz)?|.*\\.json"))
                    .sorted()
                    .toList();
        }
    }

    /**
     * Returns the text without a last line that is unfinished, as a sweep that was killed, or still runs, may leave.
     */
    private static String withoutTornLine(Path file, String text, Consumer<String> warnings) {
        String whole = text.substring(0, text.lastIndexOf('\n') + 1);
        if (!whole.isEmpty() && whole.length() < text.length()) {
            try {
                ResultsReader.read(file, text, row -> {});
            } catch (RefusalException torn) {
                warnings.accept(file + ": the last line is unfinished, and is left out");
                return whole;
            }
        }
        return text;
    }
}
