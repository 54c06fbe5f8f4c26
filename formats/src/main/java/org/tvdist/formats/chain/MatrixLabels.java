package org.tvdist.formats.chain;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.formats.text.Numbers;
import org.tvdist.matching.Names;

/**
 * The states that a transition matrix's labels name, where a tool may spell a state's row and its column in two ways.
 *
 * @param columns each column's state
 * @param stateOf gives the state of a row's label
 * @param isCertain whether rows and columns share names. Mere numbers may count different things, such as classes and items.
 */
record MatrixLabels(List<String> columns, UnaryOperator<String> stateOf, boolean isCertain, List<String> warnings) {
    /** How R and pandas number the rows and columns that have no names. */
    private static final List<String> NUMBERINGS = List.of("#", "V#", "X#", "[#,]", "[,#]");

    /** Where a word ends and a label starts: after a sign, at a capital or at a digit. */
    private static final Pattern WORD_START = Pattern.compile(
            "^|(?<=[\\s_.:=>|/(\\[])(?![\\s_.:=>|/]|->)|(?<=-)(?=\\p{L})|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");

    private static final int LONGEST_PREFIX = 40;

    /** Returns nothing if the labels do not show which row goes with which column. */
    static Optional<MatrixLabels> of(List<String> columns, List<String> rows) {
        long shared = Names.folded(columns).stream()
                .filter(Names.folded(rows)::contains)
                .count();
        Optional<MatrixLabels> plain = Optional.of(new MatrixLabels(columns, row -> row, true, List.of()));
        // The totals may be all that two sides share as they are written.
        return withSyntacticNames(columns, rows)
                .or(() -> plain.filter(labels -> shared > 1))
                .or(() -> withoutPrefixes(columns, rows))
                .or(() -> withoutSuffixes(columns, rows))
                .or(() -> plain.filter(labels -> shared > 0))
                .or(() -> byPosition(columns, rows));
    }

    /** Returns labels that R has changed. A data frame's columns have names that R can parse: X1 for 1, and very.dry for "very dry". */
    private static Optional<MatrixLabels> withSyntacticNames(List<String> columns, List<String> rows) {
        Map<String, String> meanings = new HashMap<>();
        for (String row : rows) {
            String prefix = row.matches("(?s)(?:\\p{L}|\\.(?!\\d)).*") ? "" : "X";
            meanings.put(Names.fold(prefix + row.replaceAll("[^\\p{L}\\p{N}._]", ".")), row);
        }
        // A column that is spelled as a row, up to letter case, keeps its own spelling.
        Set<String> folded = Names.folded(rows);
        List<String> states = columns.stream()
                .map(column -> folded.contains(Names.fold(column))
                        ? column
                        : meanings.getOrDefault(Names.fold(column), column))
                .toList();
        return Names.folded(states).equals(folded) && columns.size() == rows.size()
                ? Optional.of(new MatrixLabels(states, row -> row, true, List.of()))
                : Optional.empty();
    }

    /**
     * Returns labels that agree once each side has lost a start that its labels share, as do "today: sun" and "tomorrow: sun". Of
     * cuts that pair as many, those after a colon come first, then those between words, and then the shortest, so that "sun" and
     * "snow" keep their s.
     */
    private static Optional<MatrixLabels> withoutPrefixes(List<String> columns, List<String> rows) {
        record Cuts(Cut column, Cut row, long shared) {}
        if (columns.size() < 2) {
            return Optional.empty();
        }
        List<Cut> ofRows = Cut.all(rows);
        return Cut.all(columns).stream()
                .flatMap(column -> ofRows.stream().map(row -> new Cuts(column, row, shared(column.states, row.states))))
                .filter(cuts -> 2 * cuts.shared >= Math.max(columns.size(), rows.size()))
                .max(Comparator.comparingLong(Cuts::shared)
                        .thenComparingInt(cuts -> cuts.column.rank + cuts.row.rank)
                        .thenComparingInt(cuts -> -cuts.column.prefix.length() - cuts.row.prefix.length()))
                .map(cuts -> new MatrixLabels(
                        columns.stream()
                                .map(label -> Cut.without(cuts.column.prefix, label))
                                .toList(),
                        label -> Cut.without(cuts.row.prefix, label),
                        cuts.column.states.stream().noneMatch(Line::isWhole),
                        List.of()));
    }

    /** One side's folded labels without a start that they share. The last need not, since it may be the totals. */
    private record Cut(String prefix, int rank, Set<String> states) {
        static List<Cut> all(List<String> labels) {
            return IntStream.rangeClosed(
                            0, commonStart(labels.size() > 2 ? labels.subList(0, labels.size() - 1) : labels))
                    .mapToObj(length -> labels.get(0).substring(0, length))
                    .map(prefix -> new Cut(
                            prefix,
                            rankOfCut(labels.get(0), prefix.length()),
                            Names.folded(labels.stream()
                                    .map(label -> without(prefix, label))
                                    .toList())))
                    .toList();
        }

        static String without(String prefix, String label) {
            return label.regionMatches(true, 0, prefix, 0, prefix.length())
                    ? label.substring(prefix.length()).strip()
                    : label;
        }
    }

    /** Returns the same where the labels also have a last word in common, as do TraMineR's "[sun ->]" and "[-> sun]". */
    private static Optional<MatrixLabels> withoutSuffixes(List<String> columns, List<String> rows) {
        UnaryOperator<String> row = withoutLastWords(rows);
        return withoutPrefixes(
                        columns.stream().map(withoutLastWords(columns)).toList(),
                        rows.stream().map(row).toList())
                .map(labels -> new MatrixLabels(
                        labels.columns, label -> labels.stateOf.apply(row.apply(label)), labels.isCertain, List.of()));
    }

    private static UnaryOperator<String> withoutLastWords(List<String> labels) {
        String first = labels.get(0);
        int common = commonStart(labels.stream()
                .map(label -> new StringBuilder(label).reverse().toString())
                .toList());
        String words = first.substring(first.length() - common).replaceFirst("^[\\p{L}\\p{N}]++", "");
        return label -> label.endsWith(words) ? label.substring(0, label.length() - words.length()) : label;
    }

    /** Returns how many states both sides have. Numbers must all agree, since any two lists of them overlap. */
    private static long shared(Set<String> columns, Set<String> rows) {
        boolean numbersAgree = Stream.concat(columns.stream(), rows.stream())
                .filter(Line::isWhole)
                .allMatch(number -> columns.contains(number) && rows.contains(number));
        return numbersAgree ? columns.stream().filter(rows::contains).count() : 0;
    }

    /** Returns 2 for a cut after a colon, 1 for another between words, and 0 for one within a word. */
    private static int rankOfCut(String label, int cut) {
        boolean startsWord = WORD_START.matcher(label).results().anyMatch(start -> start.start() == cut);
        return !startsWord ? 0 : label.substring(0, cut).strip().endsWith(":") ? 2 : 1;
    }

    /** Returns the length of the start that all labels have, short of the whole of any. */
    private static int commonStart(List<String> labels) {
        return (int) IntStream.range(0, LONGEST_PREFIX)
                .takeWhile(i -> labels.stream()
                        .allMatch(label -> label.length() > i + 1 && label.regionMatches(true, i, labels.get(0), i, 1)))
                .count();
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
        Map<String, String> meanings = new HashMap<>();
        IntStream.range(0, rows.size()).forEach(i -> meanings.put(rows.get(i), states.get(i)));
        String order = "the rows and the columns share no label, so both are taken to be in the order "
                + Numbers.quote(String.join(", ", states));
        return Optional.of(new MatrixLabels(
                states,
                row -> meanings.getOrDefault(row, row),
                false,
                numberedColumns == numberedRows ? List.of() : List.of(order)));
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
