package org.tvdist.formats.chain;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tvdist.matching.Names;

/**
 * The states that a transition matrix's labels name, where a tool may spell a state's row and its column in two ways.
 *
 * @param columns each column's state, or none if the matrix has no labels
 * @param rows the state of each row label that is not itself the state's name
 * @param isByPosition whether only their order pairs named states with numbered rows or columns
 */
record MatrixLabels(List<String> columns, Map<String, String> rows, boolean isByPosition) {
    private static final Pattern FROM = Pattern.compile("(?i)from[ _.:]*+(.+)");
    private static final Pattern TO = Pattern.compile("(?i)to[ _.:]*+(.+)");

    /** How R and pandas number the rows and columns that have no names. */
    private static final List<String> NUMBERINGS = List.of("#", "V#", "X#", "[#,]", "[,#]");

    static MatrixLabels plain(List<String> columns) {
        return new MatrixLabels(columns, Map.of(), false);
    }

    /** Returns nothing if the labels do not show which row goes with which column. */
    static Optional<MatrixLabels> of(List<String> columns, List<String> rows) {
        return withDirections(columns, rows)
                .or(() -> withSyntacticNames(columns, rows))
                .or(() -> Optional.of(plain(columns)).filter(labels -> overlap(columns, rows)))
                .or(() -> byPosition(columns, rows));
    }

    String stateOf(String row) {
        Matcher direction = FROM.matcher(row);
        // A label alone on its line, such as From_dry, is not in the map, but must still be known as a state.
        return rows.getOrDefault(row, !rows.isEmpty() && direction.matches() ? direction.group(1) : row);
    }

    private static boolean overlap(List<String> columns, List<String> rows) {
        return !Collections.disjoint(Names.folded(columns), Names.folded(rows));
    }

    /** Returns labels that differ by a direction: From_dry against To_dry, or depmixS4's fromS1 against toS1. */
    private static Optional<MatrixLabels> withDirections(List<String> columns, List<String> rows) {
        List<String> entered = without(TO, columns);
        List<String> left = without(FROM, rows);
        return entered.size() == columns.size() && left.size() == rows.size() && overlap(entered, left)
                ? Optional.of(new MatrixLabels(entered, paired(rows, left), false))
                : Optional.empty();
    }

    private static List<String> without(Pattern prefix, List<String> labels) {
        return labels.stream()
                .map(prefix::matcher)
                .filter(Matcher::matches)
                .map(label -> label.group(1))
                .toList();
    }

    private static Map<String, String> paired(List<String> keys, List<String> values) {
        Map<String, String> pairs = new HashMap<>();
        IntStream.range(0, keys.size()).forEach(i -> pairs.put(keys.get(i), values.get(i)));
        return pairs;
    }

    /**
     * Returns labels that R has changed. A data frame's columns have names that R can parse: V1 or X1 for the row 1,
     * and very.dry for "very dry".
     */
    private static Optional<MatrixLabels> withSyntacticNames(List<String> columns, List<String> rows) {
        Map<String, String> meanings = new HashMap<>();
        for (String row : rows) {
            String prefix = row.matches("(?s)(?:\\p{L}|\\.(?!\\d)).*") ? "" : "X";
            meanings.put(Names.fold(prefix + row.replaceAll("[^\\p{L}\\p{N}._]", ".")), row);
            if (row.matches("\\d++")) {
                meanings.put(Names.fold("V" + row), row);
            }
        }
        // A column that is spelled as a row, up to letter case, keeps its own spelling.
        Set<String> folded = Names.folded(rows);
        List<String> states = columns.stream()
                .map(column -> folded.contains(Names.fold(column))
                        ? column
                        : meanings.getOrDefault(Names.fold(column), column))
                .toList();
        boolean allFound = Names.folded(states).equals(folded);
        return allFound && columns.size() == rows.size() ? Optional.of(plain(states)) : Optional.empty();
    }

    private static Optional<MatrixLabels> byPosition(List<String> columns, List<String> rows) {
        boolean numberedColumns = isNumbering(columns);
        boolean numberedRows = isNumbering(rows);
        if (columns.size() != rows.size() || !(numberedColumns || numberedRows)) {
            return Optional.empty();
        }
        List<String> states = !numberedColumns
                ? columns
                : numberedRows
                        ? rows.stream().map(row -> row.replaceAll("\\D", "")).toList()
                        : rows;
        return Optional.of(new MatrixLabels(states, paired(rows, states), numberedColumns != numberedRows));
    }

    /** Returns whether the labels only count, from 0 or from 1. */
    static boolean isNumbering(List<String> labels) {
        return NUMBERINGS.stream()
                .anyMatch(form -> IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, labels.size())
                                .allMatch(i -> Names.fold(labels.get(i))
                                        .equalsIgnoreCase(form.replace("#", Integer.toString(first + i))))));
    }
}
