package org.tvdist.formats.chain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.formats.text.Numbers;
import org.tvdist.matching.Names;

/** Finds the rows and the labels of a matrix that is written as a grid. */
final class MatrixLayout {
    private MatrixLayout() {}

    /**
     * Returns the matrix that starts at the first of these lines.
     *
     * @param isTop false if a line above might be a header, which could name the columns in another order
     */
    static Optional<WrittenMatrix> of(List<Line> lines, boolean isTop) {
        return withLabelsOnBothSides(lines).or(() -> withLabelsOnOneSide(lines, isTop));
    }

    private static Optional<WrittenMatrix> withLabelsOnBothSides(List<Line> lines) {
        List<Line> below = lines.stream()
                .skip(1)
                .filter(line -> !line.cells().equals(lines.get(0).cells()))
                .toList();
        Line head = withEmptyCorner(lines.get(0), lines.get(1));
        MatrixColumns text = MatrixColumns.of(
                head.cells(),
                below.stream()
                        .map(Line::cells)
                        .filter(cells -> cells.stream().anyMatch(Line::isNumber))
                        .toList());
        List<Line> body = below.stream()
                .map(line -> line.size() == 1 ? line : new Line(line.number(), text.arrange(line.cells())))
                .filter(line -> line.size() > 0)
                .toList();
        boolean isWide = body.stream().anyMatch(Line::isRow);
        Predicate<Line> isRow = isWide ? Line::isRow : Line::isShortRow;
        List<Line> rows = body.stream().filter(isRow).toList();
        List<String> top = text.arrange(head.cells());
        // pandas puts the name of the rows between, and Markdown a rule.
        if (rows.isEmpty() || body.indexOf(rows.get(0)) > 1 || rows.get(0).size() > top.size() + 1) {
            return Optional.empty();
        }
        // R leaves out the corner.
        boolean hasCorner = rows.get(0).size() <= top.size();
        if ((hasCorner && Line.isNumber(top.get(0))) || startsAnotherTable(body, isRow)) {
            return Optional.empty();
        }
        List<String> warnings = new ArrayList<>();
        text.remarks().values().stream()
                .filter(header -> !header.isEmpty())
                .forEach(header ->
                        warnings.add("the column " + Numbers.quote(header) + " holds no numbers, and is ignored"));
        return MatrixLabels.of(
                        top.subList(hasCorner ? 1 : 0, top.size()),
                        rows.stream().map(Line::first).toList())
                .map(labels -> {
                    Set<String> states = Names.folded(labels.columns());
                    // A state's row that has lost its numbers must not pass for a note.
                    List<WrittenMatrix.Row> written = body.stream()
                            .filter(line -> isRow.test(line)
                                    || states.contains(
                                            Names.fold(labels.stateOf().apply(line.first()))))
                            .map(line -> new WrittenMatrix.Row(
                                    line.number(), labels.stateOf().apply(line.first()), line.from(1)))
                            .toList();
                    warnings.addAll(labels.warnings());
                    return new WrittenMatrix(labels.columns(), written, isWide && labels.isCertain(), warnings);
                });
    }

    /** Returns the header with the empty cell that it has lost, if the labels are in the last column. */
    private static Line withEmptyCorner(Line head, Line row) {
        boolean labelsAreLast = row.size() == head.size() + 1
                && Line.isNumber(row.first())
                && !Line.isValue(row.cells().get(head.size()));
        return labelsAreLast
                ? new Line(
                        head.number(),
                        Stream.concat(head.cells().stream(), Stream.of("")).toList())
                : head;
    }

    /** Returns whether numbers follow that are not the matrix's: after a heading or a gap, a row comes again or has another width. */
    private static boolean startsAnotherTable(List<Line> body, Predicate<Line> isRow) {
        Set<String> seen = new HashSet<>();
        Line last = body.stream().filter(isRow).findFirst().orElseThrow();
        for (Line line : body) {
            if (isRow.test(line)) {
                boolean isApart = line.number() > last.number() + 1;
                boolean repeats = !seen.add(line.first());
                if (isApart
                        && (repeats || (line.size() != last.size() && body.indexOf(line) > body.indexOf(last) + 1))) {
                    return true;
                }
                last = line;
            } else if (line.isData()) {
                return true;
            }
        }
        return false;
    }

    /** Returns a square matrix with labels on its rows alone, on its columns alone, or on neither. */
    private static Optional<WrittenMatrix> withLabelsOnOneSide(List<Line> lines, boolean isTop) {
        Line head = lines.get(0);
        List<Line> rows =
                lines.stream().skip(1).filter(MatrixLayout::holdsNumbers).toList();
        if (head.size() < 2 || lines.stream().skip(1).anyMatch(line -> !holdsNumbers(line) && line.isData())) {
            return Optional.empty();
        }
        List<Line> all = new ArrayList<>(rows);
        all.add(0, head);
        List<String> names = all.stream().map(Line::first).toList();
        if (isTop
                && head.size() == all.size() + 1
                && head.from(1).stream().allMatch(Line::isNumber)
                && (names.stream().noneMatch(name -> name.isEmpty() || Line.isNumber(name))
                        || MatrixLabels.isNumbering(names))) {
            return Optional.of(square(names, all, 1, List.of()));
        }
        if (rows.isEmpty()
                || !Line.isNumber(rows.get(0).first())
                || rows.get(0).size() != head.size()
                || head.first().isEmpty()) {
            return Optional.empty();
        }
        // Probabilities above the rows are a start, or one row too many.
        boolean namesStates = !head.hasParameters()
                || !WrittenMatrix.isNearOne(
                        head.cells().stream().mapToDouble(Line::value).sum());
        if (rows.size() == head.size() && namesStates) {
            String order = "the rows have no labels, so the line above them is taken to name their states in order: "
                    + Numbers.quote(String.join(", ", head.cells()));
            return Optional.of(
                    square(head.cells(), rows, 0, MatrixLabels.isNumbering(head.cells()) ? List.of() : List.of(order)));
        }
        return all.size() == head.size() && head.cells().stream().allMatch(Line::isNumber)
                ? Optional.of(square(List.of(), all, 0, List.of()))
                : Optional.empty();
    }

    private static boolean holdsNumbers(Line line) {
        return line.isRow() || Line.isNumber(line.first());
    }

    private static WrittenMatrix square(List<String> states, List<Line> lines, int labels, List<String> warnings) {
        List<WrittenMatrix.Row> rows = IntStream.range(0, lines.size())
                .mapToObj(i -> new WrittenMatrix.Row(
                        lines.get(i).number(),
                        states.isEmpty() ? "" : states.get(i),
                        lines.get(i).from(labels)))
                .toList();
        return new WrittenMatrix(states, rows, states.isEmpty(), warnings);
    }
}
