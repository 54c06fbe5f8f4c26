package org.tvdist.formats.chain;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.matching.Names;

/**
 * The columns of a transition matrix that hold text.
 *
 * @param labels the column of the rows' labels
 * @param remarks the columns that are ignored, with their headers
 */
record MatrixColumns(int labels, Map<Integer, String> remarks) {
    static final MatrixColumns USUAL = new MatrixColumns(0, Map.of());

    /**
     * Returns the table's text columns. The labels are the text that repeats the header. Other text is a remark, unless
     * its header is a state.
     */
    static MatrixColumns of(List<String> head, List<List<String>> rows) {
        if (rows.stream().anyMatch(row -> row.size() > head.size())) {
            return USUAL;
        }
        Set<String> headers = Names.folded(head);
        List<Integer> texts = IntStream.range(0, head.size())
                .filter(c -> cells(rows, c).noneMatch(Line::isNumber))
                .boxed()
                .toList();
        // Labels with a word in front repeat no header, and then they are the first text.
        int labels = texts.stream()
                .filter(c -> cells(rows, c).map(Names::fold).anyMatch(headers::contains))
                .findFirst()
                .or(() -> texts.stream()
                        .filter(c -> cells(rows, c).findAny().isPresent()
                                && (c == 0 || head.get(c).isEmpty()))
                        .findFirst())
                .orElse(0);
        Set<String> states = cells(rows, labels).map(Names::fold).collect(Collectors.toSet());
        Map<Integer, String> remarks = new TreeMap<>();
        texts.stream()
                .filter(c -> c != labels
                        && !states.contains(Names.fold(head.get(c)))
                        && cells(rows, c).noneMatch(Line::isValue))
                .forEach(c -> remarks.put(c, head.get(c)));
        return new MatrixColumns(labels, remarks);
    }

    private static Stream<String> cells(List<List<String>> rows, int column) {
        return rows.stream()
                .filter(row -> column < row.size())
                .map(row -> row.get(column))
                .filter(cell -> !cell.isEmpty());
    }

    /** Returns a row with its label first and without remarks. A number among the remarks stays, so that it is noticed. */
    List<String> arrange(List<String> row) {
        return IntStream.concat(
                        IntStream.of(labels).filter(c -> c < row.size()),
                        IntStream.range(0, row.size())
                                .filter(c -> c != labels && (!remarks.containsKey(c) || Line.isNumber(row.get(c)))))
                .mapToObj(row::get)
                .toList();
    }
}
