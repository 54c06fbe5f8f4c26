package org.tvdist.formats.chain;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.formats.text.Table;

/**
 * Where a transition matrix starts in a delimited file, and which labels it has.
 *
 * @param source the file's text, with tabs if its cells were separated by blanks
 * @param line the number of lines above its first row of numbers
 * @param labelledRows whether each row has a label
 * @param text where the labels and any remarks are
 */
record MatrixLayout(
        String source, char separator, int line, MatrixLabels labels, boolean labelledRows, MatrixColumns text) {
    private static final Pattern NUMBER =
            Pattern.compile("[-+\u2212]?+(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][-+]?+\\d++)?+ ?+%?+");

    /** numpy writes "# " before a header. */
    private static final Pattern HEADER_MARK = Pattern.compile("^# ");

    /** Where blanks have become tabs, that mark is a cell of its own. */
    private static final Pattern HEADER_MARK_OR_CELL = Pattern.compile("^#(?: |\\t(?=[^\\t]))");

    private record Row(int line, List<String> cells) {}

    /**
     * Returns the layout, if there is one. Blanks are tried last, since labels may hold them wherever another sign
     * separates the cells.
     */
    static Optional<MatrixLayout> find(String text) {
        return find(text, Table.SEPARATORS).or(() -> find(BlankSeparated.withTabs(text), List.of('\t')));
    }

    /** Returns the layout, trying each line near the top as the header, under each separator. */
    private static Optional<MatrixLayout> find(String text, List<Character> separators) {
        List<String> lines = text.lines().limit(Table.MOST_TITLE_LINES).toList();
        for (char separator : separators) {
            List<Row> rows = IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).indexOf(separator) >= 0)
                    .mapToObj(i -> new Row(i, cells(lines.get(i), separator)))
                    .filter(row -> row.cells.size() > 1)
                    .toList();
            for (int first = 0; first + 1 < rows.size(); first++) {
                Optional<MatrixLayout> found =
                        startingAt(rows.subList(first, rows.size()), separator, text, first == 0);
                if (found.isPresent()) {
                    return found;
                }
                if (isNumber(rows.get(first).cells.get(1))
                        && rows.get(first).cells.size()
                                == rows.get(first + 1).cells.size()) {
                    // This is data already, and a later row of it must not pass for a header.
                    break;
                }
            }
        }
        return Optional.empty();
    }

    private static List<String> cells(String line, char separator) {
        Pattern mark = separator == '\t' ? HEADER_MARK_OR_CELL : HEADER_MARK;
        return Table.trimmed(Table.cells(mark.matcher(line).replaceFirst(""), separator));
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    private static Optional<MatrixLayout> startingAt(List<Row> rows, char separator, String text, boolean isTop) {
        MatrixColumns columns = MatrixColumns.of(
                rows.get(0).cells, rows.stream().skip(1).map(Row::cells).toList());
        List<String> head = columns.arrange(rows.get(0).cells);
        List<String> next = columns.arrange(rows.get(1).cells);
        int line = rows.get(0).line;
        if (next.size() < 2
                || 2 * next.stream().skip(1).filter(MatrixLayout::isNumber).count() < next.size() - 1) {
            return Optional.empty();
        }
        // R's write.table leaves out the corner.
        List<String> labels = next.size() == head.size() + 1 ? head : head.subList(1, head.size());
        List<String> rowLabels = text.lines()
                .skip(line + 1L)
                .map(row -> row.indexOf(separator) < 0 ? List.<String>of() : cells(row, separator))
                .filter(row -> row.size() > 1)
                .limit(labels.size() + (long) Table.MOST_TITLE_LINES)
                .flatMap(row -> columns.arrange(row).stream().limit(1))
                .toList();
        boolean cornerFits = labels.size() == head.size() || !isNumber(head.get(0));
        Optional<MatrixLabels> matched =
                cornerFits && next.size() <= labels.size() + 1 ? MatrixLabels.of(labels, rowLabels) : Optional.empty();
        if (matched.isPresent()) {
            return Optional.of(new MatrixLayout(text, separator, line + 1, matched.get(), true, columns));
        }
        List<String> names =
                Stream.concat(Stream.of(head.get(0)), rowLabels.stream()).toList();
        // A line of cells above might be a header that names the columns in another order, or marks one as remarks.
        if (isTop && next.size() == head.size() && head.equals(rows.get(0).cells) && isWithoutHeader(head, names)) {
            return Optional.of(new MatrixLayout(text, separator, line, MatrixLabels.plain(names), true, columns));
        }
        if (next.size() != head.size() || !isNumber(next.get(0)) || head.get(0).isEmpty()) {
            return Optional.empty();
        }
        long count = text.lines()
                .skip(line)
                .filter(row -> row.indexOf(separator) >= 0 && row.chars().anyMatch(Character::isLetterOrDigit))
                .count();
        if (count == head.size() + 1L) {
            return Optional.of(new MatrixLayout(text, separator, line + 1, MatrixLabels.plain(head), false, columns));
        }
        boolean bare = count == head.size() && head.stream().allMatch(MatrixLayout::isNumber);
        return bare
                ? Optional.of(new MatrixLayout(text, separator, line, MatrixLabels.plain(List.of()), false, columns))
                : Optional.empty();
    }

    /** Returns whether a first row and all rows' first cells are those of a square matrix with labels on its rows alone. */
    private static boolean isWithoutHeader(List<String> row, List<String> names) {
        return row.size() == names.size() + 1
                && row.stream().skip(1).allMatch(MatrixLayout::isNumber)
                && (names.stream().noneMatch(name -> name.isEmpty() || isNumber(name))
                        || (names.get(0).equals("1") && MatrixLabels.isNumbering(names)));
    }

    /** Returns each column's state, or none if the matrix has no labels. */
    List<String> columns() {
        return labels.columns();
    }
}
