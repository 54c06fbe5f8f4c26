package org.tvdist.experiments.sweep;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.Numbers;
import org.tvdist.formats.Table;
import org.tvdist.formats.TextFile;

/** Reads result files, also after a spreadsheet has saved them, and merges those of several shards. */
public final class Results {
    private static final Set<Column> FREE_TEXT =
            Set.of(Column.STUDY, Column.SPARSIFIER, Column.MESSAGE, Column.COMMIT, Column.JVM, Column.CPU);
    private static final Set<Column> KEYWORDS = Set.of(
            Column.SPEC,
            Column.PLOTS,
            Column.X,
            Column.MEASURE,
            Column.FAMILY,
            Column.METHOD,
            Column.SCHEDULE,
            Column.PAIRS,
            Column.TIMING,
            Column.STATUS,
            Column.GUARANTEE,
            Column.METHOD_USED);

    private Results() {}

    /** Takes result files, JMH JSON files, or folders of them. A trial that appears twice counts once. */
    public static List<Row> read(List<Path> sources, Consumer<String> warnings) throws IOException {
        Map<String, Row> rows = new LinkedHashMap<>();
        List<Row> timings = new ArrayList<>();
        for (Path source : sources) {
            int found = 0;
            for (Path file : files(source)) {
                String text = text(file);
                if (text.stripLeading().startsWith("[") && text.contains("\"primaryMetric\"")) {
                    timings.addAll(JmhResults.parse(file, text));
                    found++;
                } else if (file.equals(source) || !file.toString().endsWith(".json")) {
                    parse(
                            file,
                            withoutTornLine(file, text, warnings),
                            row -> rows.putIfAbsent(row.text(Column.SPEC) + " " + row.text(Column.TRIAL), row));
                    found++;
                }
            }
            if (found == 0) {
                throw new RefusalException(source + ": the folder holds no " + ResultsFile.NAME + " and no JMH JSON");
            }
        }
        Comparator<Row> byTrial = Comparator.<Row, String>comparing(row -> row.text(Column.SPEC))
                .thenComparingInt(row -> row.whole(Column.TRIAL));
        return Stream.concat(rows.values().stream().sorted(byTrial), timings.stream())
                .toList();
    }

    private static String text(Path file) {
        try {
            return TextFile.read(file);
        } catch (RefusalException refusal) {
            throw refusal.at(file.toString());
        }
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

    /** A sweep that was killed, or still runs, may have written part of a line. */
    private static String withoutTornLine(Path file, String text, Consumer<String> warnings) {
        String whole = text.substring(0, text.lastIndexOf('\n') + 1);
        if (!whole.isEmpty() && whole.length() < text.length()) {
            try {
                parse(file, text, row -> {});
            } catch (RefusalException torn) {
                warnings.accept(file + ": the last line is unfinished, and is left out");
                return whole;
            }
        }
        return text;
    }

    static void parse(Path file, String text, Consumer<Row> reader) {
        try {
            Table table = Table.find(text, names -> names.contains(Column.FORMAT_VERSION.label()))
                    .orElseThrow(
                            () -> new RefusalException("this is not a results file: it has no format_version column"));
            Map<Column, Integer> places = new EnumMap<>(Column.class);
            Arrays.stream(Column.values())
                    .forEach(column -> places.put(column, table.header().indexOf(column.label())));
            Map<String, String> shared = new HashMap<>();
            table.eachRow(cells -> reader.accept(row(cells, places, shared)));
        } catch (RefusalException refusal) {
            throw refusal.at(file.toString());
        }
    }

    private static Row row(List<String> cells, Map<Column, Integer> places, Map<String, String> shared) {
        Map<Column, String> values = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            int place = places.getOrDefault(column, -1);
            if (place < 0) {
                throw new RefusalException("the column " + column.label() + " is missing");
            }
            String cell = cells.get(place);
            if (!cell.isEmpty() && !cell.equals("NA")) {
                String value = FREE_TEXT.contains(column)
                        ? cell
                        : KEYWORDS.contains(column) ? cell.toLowerCase(Locale.ROOT) : number(column, cell);
                values.put(column, shared.computeIfAbsent(value, same -> same));
            }
            if (column == Column.FORMAT_VERSION && new Row(values).number(column) > ResultsFile.VERSION) {
                throw new RefusalException("the format version is " + cell + "; use a newer tvdist");
            }
        }
        Row row = new Row(values);
        if (!Stream.of(Column.FORMAT_VERSION, Column.STUDY, Column.STATUS, Column.CPU)
                        .allMatch(row::has)
                || !(row.number(Column.TRIAL) >= 0)) {
            throw new RefusalException("the row is incomplete");
        }
        return row;
    }

    private static String number(Column column, String cell) {
        try {
            BigDecimal value = Numbers.cell(cell).stripTrailingZeros();
            return value.scale() <= 0 && value.scale() > -19
                    ? value.toPlainString()
                    : Double.toString(value.doubleValue());
        } catch (RefusalException refusal) {
            throw refusal.at(column.label());
        }
    }
}
