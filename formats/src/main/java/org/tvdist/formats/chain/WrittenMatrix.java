package org.tvdist.formats.chain;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Table;

/**
 * A transition matrix as a file has it, before its numbers are read.
 *
 * @param columns each column's state, or none if the matrix has no labels
 * @param isCertain whether the layout alone shows this to be a transition matrix, so that bad numbers are its faults
 */
record WrittenMatrix(List<String> columns, List<Row> rows, boolean isCertain, List<String> warnings) {
    /** Rounded probabilities sum to 1 within this, and other tables seldom do. */
    private static final double NEAR_ONE = 0.05;

    /** Each try at a first line goes through all others, so a very long file gets only a few. */
    private static final int MOST_LINES_VISITED = 500_000;

    private static final int FEWEST_TRIES = 3;

    private static final Pattern DIRECTION = Pattern.compile("(?i)(from|to)(?!\\p{L})");

    /** One row. Its state is empty if the matrix has no labels. */
    record Row(int line, String state, List<String> cells) {
        double value(int column) {
            return Line.value(column < cells.size() ? cells.get(column) : "");
        }

        double sum() {
            return IntStream.range(0, cells.size()).mapToDouble(this::value).sum();
        }
    }

    /** Returns the text's matrix, if it has one and no other table. */
    static Optional<WrittenMatrix> find(String text) {
        return Printouts.ways(text).stream()
                .flatMap(way -> among(way.get()).stream())
                .findFirst();
    }

    /** Tries each line near the top as the first of the matrix. */
    private static Optional<WrittenMatrix> among(List<Line> lines) {
        int top = Math.min(
                lines.size(), Math.min(Table.MOST_TITLE_LINES, FEWEST_TRIES + MOST_LINES_VISITED / (lines.size() + 1)));
        for (int head = 0; head + 1 < top; head++) {
            Line line = lines.get(head);
            Line next = lines.get(head + 1);
            boolean isTop = head == 0 || lines.get(head - 1).size() < line.size() - 1;
            boolean numbersFollow = lines.stream().skip(head + 1L).limit(2).anyMatch(Line::hasValues);
            Optional<WrittenMatrix> found =
                    numbersFollow ? startingAt(lines.subList(head, lines.size()), isTop) : Optional.empty();
            // A later line of a table must not pass for a header.
            boolean isInTable = line.isData()
                    || (line.endsInProbability() && next.endsInProbability())
                    || (line.hasValues()
                            && next.hasValues()
                            && line.size() == next.size()
                            && head > 0
                            && lines.get(head - 1).size() == line.size());
            if (found.isPresent() || isInTable) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** A small grid of 0 and 1 can look like a list of transitions, so a grid whose numbers fit comes first. */
    private static Optional<WrittenMatrix> startingAt(List<Line> lines, boolean isTop) {
        Optional<WrittenMatrix> wrapped = WrappedTable.joined(lines).flatMap(joined -> MatrixLayout.of(joined, false));
        return wrapped.filter(WrittenMatrix::sumsToOne).or(() -> {
            Optional<WrittenMatrix> grid =
                    MatrixLayout.of(lines, isTop).filter(matrix -> !matrix.holdsCounts() || matrix.isWholeTable(isTop));
            return grid.filter(matrix -> matrix.hasEachRowOnce() && matrix.sumsToOne())
                    .map(matrix -> matrix.requireRowsAreFrom(lines))
                    .or(() -> TransitionList.of(lines, isTop))
                    .or(() -> wrapped.filter(
                                    matrix -> matrix.holdsCounts() && matrix.rows.size() == matrix.columns.size())
                            .or(() -> grid.filter(matrix -> matrix.isCertain || matrix.holdsCounts()))
                            .map(matrix -> matrix.requireRowsAreFrom(lines)));
        });
    }

    /**
     * Any square of whole numbers passes for counts. So unless its labels vouch for it, it may have no header or row above it,
     * and no row may have been taken for its header.
     */
    private boolean isWholeTable(boolean isTop) {
        return (isCertain && !columns.isEmpty())
                || (isTop
                        && columns.size() != 1
                        && hasEachRowOnce()
                        && (columns.stream().noneMatch(Line::isNumber) || MatrixLabels.isNumbering(columns)));
    }

    /** No sums show that counts are transposed, but a word may: the last line that starts with "from" or "to" names the rows. */
    private WrittenMatrix requireRowsAreFrom(List<Line> lines) {
        boolean rowsAreTo = lines.stream()
                .filter(line -> !columns.contains(line.first()))
                .map(line -> DIRECTION.matcher(line.first()))
                .filter(Matcher::lookingAt)
                .map(word -> word.group().equalsIgnoreCase("to"))
                .reduce(false, (earlier, later) -> later);
        if (rowsAreTo && holdsCounts()) {
            throw new RefusalException(
                    "the rows of these counts are labelled 'to'; transpose the table, so that a row is the state that is left");
        }
        return this;
    }

    private boolean hasEachRowOnce() {
        return columns.isEmpty() || rows.stream().map(Row::state).distinct().count() == rows.size();
    }

    /** Returns whether all cells are whole numbers, and some row sums to more than 1. */
    boolean holdsCounts() {
        return rows.stream().flatMap(row -> row.cells.stream()).allMatch(Line::isCount)
                && rows.stream().anyMatch(row -> row.sum() > 1);
    }

    static boolean isNearOne(double sum) {
        return Math.abs(sum - 1) <= NEAR_ONE;
    }

    /** Returns whether half of the rows or more sum to 1, without any totals, or else all columns do. */
    private boolean sumsToOne() {
        List<Row> own = Totals.withoutColumn(this).rows;
        return 2 * own.stream().filter(row -> isNearOne(row.sum())).count() >= own.size()
                || IntStream.range(0, rows.get(0).cells.size())
                        .allMatch(c -> isNearOne(
                                rows.stream().mapToDouble(row -> row.value(c)).sum()));
    }
}
