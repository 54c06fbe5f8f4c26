package org.tvdist.experiments.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.tvdist.formats.text.CsvLine;
import org.tvdist.formats.text.Table;
import org.tvdist.formats.text.WholeFile;

/** The versions of the results file, their columns, and the migration from the first to the present one. */
public final class ResultsFormat {
    public static final String NAME = "results.csv";
    public static final int VERSION = 2;

    private static final List<Column> FIRST_COLUMNS = Column.STORED.stream()
            .filter(column -> column != Column.WALKS && column != Column.OPERATIONS)
            .toList();

    private ResultsFormat() {}

    /** Returns the columns that a row of this version must have, in order. */
    static List<Column> columns(double version) {
        return version < 2 ? FIRST_COLUMNS : Column.STORED;
    }

    /** Returns the first line of a file of this version. */
    public static String header(int version) {
        return CsvLine.of(columns(version).stream().map(Column::label).toList());
    }

    /**
     * Replaces a file in format 1 by one in format 2. The new cells are empty, and the others keep their bytes.
     *
     * @param length the bytes that hold whole lines; the rest is a row that was cut off, and is dropped
     */
    public static void migrate(Path file, byte[] bytes, int length) throws IOException {
        // One character for each byte, whatever the encoding.
        Table table = Table.find(new String(bytes, 0, length, StandardCharsets.ISO_8859_1), names -> true)
                .orElseThrow();
        StringBuilder migrated = new StringBuilder(header(VERSION));
        table.eachRow(cells -> {
            cells.set(FIRST_COLUMNS.indexOf(Column.FORMAT_VERSION), Integer.toString(VERSION));
            cells.addAll(Column.STORED.indexOf(Column.WALKS), List.of("", ""));
            migrated.append(CsvLine.of(cells));
        });
        WholeFile.write(file, out -> out.write(migrated.toString().getBytes(StandardCharsets.ISO_8859_1)));
    }
}
