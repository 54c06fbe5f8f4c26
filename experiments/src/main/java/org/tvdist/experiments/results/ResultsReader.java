package org.tvdist.experiments.results;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.formats.text.Table;

/** Reads the rows of one {@code results.csv}, also after a spreadsheet has saved it. */
public final class ResultsReader {
    private static final Set<Column> FREE_TEXT = Set.of(
            Column.STUDY, Column.LABEL, Column.SPARSIFIER, Column.MESSAGE, Column.COMMIT, Column.JVM, Column.CPU);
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

    private final Map<Column, Integer> places = new EnumMap<>(Column.class);

    /** Most cells repeat the row above, so one copy of each keeps a long sweep small. */
    private final Map<String, String> shared = new HashMap<>();

    private ResultsReader(List<String> header) {
        Column.STORED.stream()
                .filter(column -> header.contains(column.label()))
                .forEach(column -> places.put(column, header.indexOf(column.label())));
    }

    public static void read(Path file, String text, Consumer<Row> rows) {
        Place.during(file::toString, () -> {
            Table table = Table.find(text, names -> names.contains(Column.FORMAT_VERSION.label()))
                    .orElseThrow(
                            () -> new RefusalException("this is not a results file: it has no format_version column"));
            ResultsReader reader = new ResultsReader(table.header());
            table.eachRow(cells -> rows.accept(reader.row(cells)));
        });
    }

    private Row row(List<String> cells) {
        // A later version may have other columns, so the version is judged before they are.
        String version = cells.get(Objects.requireNonNull(places.get(Column.FORMAT_VERSION)));
        double number = Place.at(Column.FORMAT_VERSION::label, () -> Numbers.cell(version))
                .doubleValue();
        if (number > ResultsFormat.VERSION) {
            throw new RefusalException("the format version is " + version + "; use a newer tvdist");
        }
        for (Column column : ResultsFormat.columns(number)) {
            if (!places.containsKey(column)) {
                throw new RefusalException("the column " + column.label() + " is missing");
            }
        }
        Map<Column, String> values = new EnumMap<>(Column.class);
        places.forEach((column, place) -> {
            String cell = cells.get(place);
            // R writes NA for an empty cell, but a study always has a name.
            if (!cell.isEmpty() && (column == Column.STUDY || !cell.equals("NA"))) {
                values.put(column, shared.computeIfAbsent(canonical(column, cell), same -> same));
            }
        });
        Row row = new Row(values);
        if (!Stream.of(Column.STUDY, Column.STATUS, Column.CPU).allMatch(row::has)
                || !(row.number(Column.TRIAL) >= 0)) {
            throw new RefusalException("the row is incomplete");
        }
        // Unknown words are refused here, where the line is known.
        row.status();
        row.measure();
        row.timing();
        row.plots();
        return row;
    }

    /** Returns a cell in one spelling. A number outside its column's range is refused. */
    static String canonical(Column column, String cell) {
        if (FREE_TEXT.contains(column) || (column == Column.FAMILY && cell.contains(Row.BETWEEN_FILES))) {
            return cell;
        }
        if (KEYWORDS.contains(column)) {
            return cell.toLowerCase(Locale.ROOT);
        }
        BigDecimal value = Place.at(column::label, () -> Numbers.cell(cell)).stripTrailingZeros();
        boolean isShare = column == Column.EPSILON || column == Column.ETA;
        if ((value.signum() < 0 && column != Column.RELATIVE_ERROR)
                || !(value.doubleValue() < (isShare ? 1 : Double.POSITIVE_INFINITY))) {
            throw new RefusalException(column.label() + " cannot be " + cell);
        }
        return value.scale() <= 0 && value.scale() > -19 ? value.toPlainString() : Double.toString(value.doubleValue());
    }
}
