package org.tvdist.formats.chain;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.formats.chain.WrittenMatrix.Row;
import org.tvdist.formats.text.Numbers;
import org.tvdist.matching.Names;

/** Tells a matrix's totals from its states by their numbers, since their labels differ by tool and by language. */
final class Totals {
    /** Totals are printed with as few digits as the other cells. */
    private static final double ROUNDING = 0.011;

    /** A row's total is 1 or a count, where a state's column seldom has only entries above this. */
    private static final double LEAST_TOTAL = 0.9;

    private Totals() {}

    /** Returns the matrix without the totals that cannot be states. */
    static WrittenMatrix without(WrittenMatrix whole) {
        WrittenMatrix matrix = withoutColumn(whole);
        for (Row row : withoutColumnOfItsOwn(matrix)) {
            if (!WrittenMatrix.isNearOne(row.sum())
                    && fitsOthers(
                            row,
                            matrix,
                            (value, others) -> Math.abs(value - others.getSum()) <= ROUNDING * others.getCount())) {
                List<Row> rest = matrix.rows().stream()
                        .filter(other -> other.line() != row.line())
                        .toList();
                return changed(
                        matrix,
                        matrix.columns(),
                        rest,
                        "the row " + Numbers.quote(row.state()) + " holds the totals of the others");
            }
        }
        return matrix;
    }

    /** Returns the matrix without a first or last column that holds no transitions, and without its row. */
    static WrittenMatrix withoutColumn(WrittenMatrix matrix) {
        List<String> columns = matrix.columns();
        boolean holdsCounts = matrix.holdsCounts();
        for (int c : columns.size() < 3 ? new int[0] : new int[] {columns.size() - 1, 0}) {
            List<Row> others = matrix.rows().stream()
                    .filter(row -> !Names.fold(row.state()).equals(Names.fold(columns.get(c))))
                    .toList();
            boolean isExtra = others.size() > 1
                    && others.stream().allMatch(row -> row.cells().size() == columns.size())
                    && (isBesideProbabilities(c, others, columns)
                            || (holdsCounts && isBesideCounts(c, others, matrix)));
            if (isExtra) {
                List<Row> rows = others.stream()
                        .map(row -> new Row(row.line(), row.state(), except(c, row.cells())))
                        .toList();
                return changed(
                        matrix,
                        except(c, columns),
                        rows,
                        "the column " + Numbers.quote(columns.get(c))
                                + (isBesideProbabilities(c, others, columns)
                                        ? " is no state but a total or a count, since the rows sum to 1 without it"
                                        : " is no state but the totals or the numbers of the rows"));
            }
        }
        return matrix;
    }

    private static boolean isBesideProbabilities(int column, List<Row> rows, List<String> columns) {
        return rows.stream()
                        .filter(row -> columns.stream().anyMatch(row.state()::equalsIgnoreCase))
                        .allMatch(row -> WrittenMatrix.isNearOne(row.sum() - row.value(column)))
                && rows.stream().filter(row -> row.value(column) > LEAST_TOTAL).count()
                        >= rows.size() - (columns.get(column).isEmpty() ? 1 : 0);
    }

    /** Returns whether a column holds the rows' totals or numbers them. If it has a row, that must hold totals too. */
    private static boolean isBesideCounts(int column, List<Row> rows, WrittenMatrix matrix) {
        boolean isIndex = column == 0
                && (matrix.columns().get(0).isEmpty()
                        ? numbersRows(rows)
                        : rows.size() == matrix.rows().size()
                                && rows.stream()
                                        .allMatch(row -> row.cells().get(0).equals(row.state())));
        return (sumsOtherColumns(column, rows) || isIndex)
                && matrix.rows().stream()
                        .filter(row -> !rows.contains(row))
                        .allMatch(row -> fitsOthers(row, matrix, (value, others) -> value == others.getSum()));
    }

    /** Returns whether a column of counts is, in every row, the sum of the others. */
    static boolean sumsOtherColumns(int column, List<Row> rows) {
        return rows.stream().allMatch(row -> row.sum() == 2 * row.value(column));
    }

    /** Returns whether the first column counts the rows, from 0 or 1. */
    static boolean numbersRows(List<Row> rows) {
        double first = rows.get(0).value(0);
        return rows.size() > 1
                && first <= 1
                && IntStream.range(0, rows.size()).allMatch(r -> rows.get(r).value(0) == first + r);
    }

    private static List<String> except(int column, List<String> cells) {
        List<String> rest = new ArrayList<>(cells);
        rest.remove(column);
        return rest;
    }

    private static WrittenMatrix changed(WrittenMatrix matrix, List<String> columns, List<Row> rows, String reason) {
        return new WrittenMatrix(
                columns,
                rows,
                matrix.isCertain(),
                Stream.concat(matrix.warnings().stream(), Stream.of(reason + ", and is left out"))
                        .toList());
    }

    static List<Row> withoutColumnOfItsOwn(WrittenMatrix matrix) {
        Set<String> columns = Names.folded(matrix.columns());
        return matrix.rows().stream()
                .filter(row -> !columns.isEmpty() && !columns.contains(Names.fold(row.state())))
                .toList();
    }

    /** Returns whether a row could be a weighted mean of the others, as is the totals row of pandas' normalised crosstab. */
    static boolean couldBeMean(Row row, WrittenMatrix matrix) {
        return fitsOthers(
                row,
                matrix,
                (value, others) -> value >= others.getMin() - ROUNDING && value <= others.getMax() + ROUNDING);
    }

    private static boolean fitsOthers(
            Row row, WrittenMatrix matrix, BiPredicate<Double, DoubleSummaryStatistics> fits) {
        return IntStream.range(0, matrix.columns().size())
                .allMatch(c -> fits.test(
                        row.value(c),
                        matrix.rows().stream()
                                .filter(other -> other.line() != row.line())
                                .mapToDouble(other -> other.value(c))
                                .summaryStatistics()));
    }
}
