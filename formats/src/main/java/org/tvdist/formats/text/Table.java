package org.tvdist.formats.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tvdist.RefusalException;

/** Delimited text as spreadsheets save it: any common separator, a title above the header, blanks and empty rows. */
public final class Table {
    public static final int MOST_TITLE_LINES = 100;
    public static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int LONGEST_HEADER = 100_000;

    private final String body;
    private final char separator;
    private final int headerLine;
    private final List<String> header;

    private Table(String body, char separator, int headerLine, List<String> header) {
        this.body = body;
        this.separator = separator;
        this.headerLine = headerLine;
        this.header = header;
    }

    /** Returns the table under the first line whose cells, in lower case, pass the test under some separator. */
    public static Optional<Table> find(String text, Predicate<List<String>> isHeader) {
        for (int line = 1, from = 0; line <= MOST_TITLE_LINES && from < text.length(); line++) {
            int end = text.indexOf('\n', from) < 0 ? text.length() : text.indexOf('\n', from);
            for (char separator : SEPARATORS) {
                List<String> names = cells(
                        text.substring(from, Math.min(end, from + LONGEST_HEADER))
                                .toLowerCase(Locale.ROOT),
                        separator);
                if (isHeader.test(names)) {
                    return Optional.of(
                            new Table(text.substring(Math.min(text.length(), end + 1)), separator, line, names));
                }
            }
            from = end + 1;
        }
        return Optional.empty();
    }

    private static CSVParser parser(String text, char separator) throws IOException {
        return CSVParser.parse(
                text,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(separator)
                        .setIgnoreSurroundingSpaces(true)
                        .setIgnoreEmptyLines(false)
                        .setTrim(true)
                        .get());
    }

    /** Returns the cells of one line, or none if its quotes do not fit. */
    public static List<String> cells(String line, char separator) {
        try (CSVParser parser = parser(line, separator)) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException | UncheckedIOException titleWithQuotes) {
            return List.of();
        }
    }

    /** Returns the columns' names in lower case. */
    public List<String> header() {
        return header;
    }

    /** Hands over each row that is not empty or a repeat of the header, with one cell for each column. */
    public void eachRow(Consumer<List<String>> reader) {
        eachRecord(body, separator, headerLine, cells -> {
            if (cells.size() > header.size()) {
                throw new RefusalException(
                        "the row has " + cells.size() + " cells, but the header has " + header.size()
                                + "; quote any cell that holds the separator, such as a decimal comma, and leave out R's row names");
            }
            if (!repeatsHeader(cells)) {
                cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
                reader.accept(cells);
            }
        });
    }

    /** Hands over each row that is not empty, up to its last cell with text. The text starts after some lines of its file. */
    public static void eachRecord(String text, char separator, int linesBefore, Consumer<List<String>> reader) {
        long line = linesBefore + 1L;
        try (CSVParser parser = parser(text, separator)) {
            for (CSVRecord record : parser) {
                List<String> cells = trimmed(record.toList());
                if (!cells.isEmpty()) {
                    reader.accept(cells);
                }
                line = linesBefore + parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new RefusalException("line " + line + ": a quote is not closed, or text follows it", e);
        } catch (RefusalException refusal) {
            throw refusal.at("line " + line);
        }
    }

    /** Returns a copy without the empty cells at the end. */
    public static List<String> trimmed(List<String> row) {
        List<String> cells = new ArrayList<>(row);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private boolean repeatsHeader(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equalsIgnoreCase(header.get(i)));
    }
}
