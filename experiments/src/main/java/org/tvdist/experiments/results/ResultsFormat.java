package org.tvdist.experiments.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tvdist.formats.text.CsvLine;
import org.tvdist.formats.text.Table;
import org.tvdist.formats.text.WholeFile;

/** The versions of the results file, their columns, and the migration from earlier ones to the present one. */
public final class ResultsFormat {
    public static final String NAME = "results.csv";
    public static final int VERSION = 3;

    /** The version that brought each column which the first lacks. */
    private static final Map<Column, Integer> SINCE = Map.of(Column.WALKS, 2, Column.OPERATIONS, 2, Column.LABEL, 3);

    private ResultsFormat() {}

    /** Returns the columns that a row of this version must have, in order. */
    static List<Column> columns(double version) {
        return Column.STORED.stream()
                .filter(column -> SINCE.getOrDefault(column, 0) <= version)
                .toList();
    }

    /** Returns the first line of a file of this version. */
    public static String header(int version) {
        return CsvLine.of(columns(version).stream().map(Column::label).toList());
    }

    /**
     * Replaces a file in an earlier format by one in the present format. The new cells are empty, and the others keep their bytes.
     *
     * @param length the bytes that hold whole lines; the rest is a row that was cut off, and is dropped
     */
    public static void migrate(Path file, byte[] bytes, int length) throws IOException {
        // One character for each byte, whatever the encoding.
        Table table = Table.find(new String(bytes, 0, length, StandardCharsets.ISO_8859_1), names -> true)
                .orElseThrow();
        List<Integer> oldPlaces = Column.STORED.stream()
                .map(column -> table.header().indexOf(column.label()))
                .toList();
        StringBuilder migrated = new StringBuilder(header(VERSION));
        table.eachRow(cells -> {
            cells.set(0, Integer.toString(VERSION));
            migrated.append(CsvLine.of(oldPlaces.stream()
                    .map(place -> place < 0 ? "" : cells.get(place))
                    .toList()));
        });
        WholeFile.write(file, out -> out.write(migrated.toString().getBytes(StandardCharsets.ISO_8859_1)));
    }
}
