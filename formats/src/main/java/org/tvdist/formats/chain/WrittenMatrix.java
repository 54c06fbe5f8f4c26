package org.tvdist.formats.chain;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

    /** One row. Its state is empty if the matrix has no labels. */
    record Row(int line, String state, List<String> cells) {
        /** Returns a cell's number, roughly, or NaN if it has none. */
        double value(int column) {
            String cell = column < cells.size() ? cells.get(column) : "";
            return Line.isNumber(cell)
                    ? Double.parseDouble(cell.replace(',', '.')
                                    .replace('\u2212', '-')
                                    .replace("%", ""))
                            / (cell.endsWith("%") ? 100 : 1)
                    : Double.NaN;
        }

        double sum() {
            return IntStream.range(0, cells.size()).mapToDouble(this::value).sum();
        }
    }

    /** Returns the text's matrix, if it has one and no other table. */
    static Optional<WrittenMatrix> find(String text) {
        for (Supplier<List<Line>> way : Printouts.ways(text)) {
            List<Line> lines = way.get();
            for (int head = 0; head + 1 < Math.min(lines.size(), Table.MOST_TITLE_LINES); head++) {
                Optional<WrittenMatrix> found = startingAt(
                        lines.subList(head, lines.size()),
                        head == 0
                                || lines.get(head - 1).size() < lines.get(head).size() - 1);
                if (found.isPresent()) {
                    return found;
                }
                // A later line of a table must not pass for a header.
                if (isOfTable(lines.get(head))
                        || (lines.get(head).endsInProbability()
                                && lines.get(head + 1).endsInProbability())) {
                    break;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<WrittenMatrix> startingAt(List<Line> lines, boolean isTop) {
        List<Supplier<Optional<WrittenMatrix>>> layouts = List.of(
                () -> WrappedTable.joined(lines)
                        .flatMap(joined -> MatrixLayout.of(joined, false))
                        .filter(WrittenMatrix::sumsToOne),
                () -> TransitionList.of(lines),
                () -> MatrixLayout.of(lines, isTop).filter(matrix -> matrix.isCertain || matrix.sumsToOne()));
        return layouts.stream().flatMap(layout -> layout.get().stream()).findFirst();
    }

    /** Returns whether a line holds a model's numbers, and so is no title or note. */
    static boolean isOfTable(Line line) {
        return line.hasParameters() || (line.size() == 1 && new Line(0, Printouts.words(line.first())).hasParameters());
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
