package org.tvdist.formats.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.formats.text.Table;

/** The ways in which a text may fall into cells: in brackets, at a separator, in aligned columns, or at blanks. */
final class Printouts {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|[^\\s\\h]++");

    /** numpy writes this before a header, and a notebook before every line of output. */
    private static final Pattern COMMENT_MARK = Pattern.compile("^#(?:[#>]| )");

    /** pandas ends a line with this where it wraps a table. */
    private static final Pattern WRAP_MARK = Pattern.compile(" \\\\$");

    private static final Pattern NESTED_LISTS = Pattern.compile("\\[\\s*+\\[(?!\\d++]])");
    private static final Pattern INNER_LIST = Pattern.compile("\\[([^\\[\\]]*+)]");

    /** A longer file, which may well be data or a log, is split only in the ways under which its start has a fraction. */
    private static final int MANY_LINES = 10_000;

    private static final int SAMPLED_LINES = 2 * Table.MOST_TITLE_LINES;

    private Printouts() {}

    /** Returns the lines under each way in turn. Blanks come late, since labels may hold them wherever another sign parts the cells. */
    static List<Supplier<List<Line>>> ways(String text) {
        if (NESTED_LISTS.matcher(text).find()) {
            return List.of(() -> inBrackets(text));
        }
        List<String> lines = text.lines()
                .map(line -> WRAP_MARK
                        .matcher(COMMENT_MARK.matcher(line).replaceFirst("  "))
                        .replaceFirst("")
                        .stripTrailing())
                .toList();
        List<Function<List<String>, List<Line>>> ways = new ArrayList<>();
        for (char separator : Table.SEPARATORS) {
            if (text.indexOf(separator) >= 0) {
                ways.add(some -> split(some, i -> Table.cells(some.get(i), separator)));
            }
        }
        ways.add(Printouts::inColumns);
        ways.add(Printouts::inWords);
        return ways.stream()
                .filter(way ->
                        lines.size() < MANY_LINES || showsProbabilities(way.apply(lines.subList(0, SAMPLED_LINES))))
                .<Supplier<List<Line>>>map(way -> () -> way.apply(lines))
                .toList();
    }

    private static boolean showsProbabilities(List<Line> lines) {
        return lines.stream()
                .anyMatch(line -> line.size() > 1
                        && line.cells().stream().anyMatch(cell -> Line.isNumber(cell) && !Line.isWhole(cell)));
    }

    private static List<Line> split(List<String> lines, Function<Integer, List<String>> cells) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new Line(i + 1, Table.trimmed(cells.apply(i))))
                .filter(line -> line.size() > 0)
                .toList();
    }

    private static List<Line> inWords(List<String> lines) {
        return split(lines, i -> words(lines.get(i)));
    }

    static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> word.group(word.group(1) == null ? 0 : 1))
                .toList();
    }

    /** Returns each inner list as a line, however numpy has wrapped it, or none unless they make up one outer list. */
    private static List<Line> inBrackets(String text) {
        List<Line> rows = new ArrayList<>();
        StringBuilder outside = new StringBuilder();
        int number = 1;
        int end = 0;
        for (Matcher list = INNER_LIST.matcher(text); list.find(); end = list.end()) {
            number += (int) text.substring(end, list.end())
                    .chars()
                    .filter(c -> c == '\n')
                    .count();
            outside.append(text, end, list.start()).append('\0');
            rows.add(new Line(number, words(list.group(1).replace(',', ' '))));
        }
        String frame = outside.append(text, end, text.length()).toString();
        boolean isAlone = frame.matches("[^\\[\\]\0]*+\\[[\\s,\0]++][^\\[\\]\0]*+")
                && inWords(frame.lines().toList()).stream().noneMatch(Line::hasParameters);
        return isAlone && rows.stream().allMatch(row -> row.size() > 0) ? rows : List.of();
    }

    /**
     * Returns the cells of a printout whose labels hold blanks. R and pandas align a column's label and numbers on the right, so
     * a table's lines are equally long, and each cell ends where a word ends in all of them.
     */
    private static List<Line> inColumns(List<String> lines) {
        List<List<String>> cells = new ArrayList<>(
                lines.stream().map(line -> List.of(line.strip())).toList());
        for (int head = 0; head + 1 < lines.size(); head++) {
            int width = lines.get(head).length();
            // pandas puts the name of the rows on a short line of its own.
            int first = lines.get(head + 1).length() < width ? head + 2 : head + 1;
            int end = first;
            while (end < lines.size() && lines.get(end).length() == width && endsInValue(lines.get(end))) {
                end++;
            }
            int[] cuts = end > first && width > 0 && lines.get(head).indexOf('"') < 0
                    ? cuts(lines.get(head), lines.subList(first, end))
                    : new int[2];
            if (cuts[1] > 0) {
                for (int i : IntStream.concat(IntStream.of(head), IntStream.range(first, end))
                        .toArray()) {
                    String line = lines.get(i);
                    cells.set(
                            i,
                            IntStream.range(1, cuts.length)
                                    .mapToObj(c ->
                                            line.substring(cuts[c - 1], cuts[c]).strip())
                                    .toList());
                }
                // If the table starts with a row, a header above it that is not aligned must not pass for a title.
                if (head < Table.MOST_TITLE_LINES
                        && !cells.get(head).get(0).isEmpty()
                        && endsInValue(lines.get(head))) {
                    IntStream.range(0, head)
                            .filter(i -> cells.get(i).size() == 1)
                            .forEach(i -> cells.set(i, words(lines.get(i))));
                }
                head = end - 1;
            }
        }
        return split(lines, cells::get);
    }

    private static boolean endsInValue(String line) {
        return Line.isValue(line.substring(line.lastIndexOf(' ') + 1));
    }

    /** Returns the edges of the cells: the start of the line, the end of the row labels (0 if there is none), and the end of each column. */
    private static int[] cuts(String head, List<String> rows) {
        int[] ends = WORD.matcher(head)
                .results()
                .mapToInt(MatchResult::end)
                .filter(end -> end == head.length()
                        || rows.stream().allMatch(row -> row.charAt(end) == ' ' && endsInValue(row.substring(0, end))))
                .toArray();
        int labels = rows.stream()
                .mapToInt(row -> row.substring(0, row.lastIndexOf(' ', ends[0] - 1) + 1)
                        .stripTrailing()
                        .length())
                .max()
                .orElse(0);
        // A word at the start of the header is the corner, which may be longer than any label.
        int edge = Math.max(labels, head.startsWith(" ") ? 0 : head.indexOf(' '));
        boolean isClear = labels > 0 && edge < ends[0] && rows.stream().allMatch(row -> row.charAt(edge) == ' ');
        return Stream.of(IntStream.of(0, isClear ? edge : 0), IntStream.of(ends))
                .flatMapToInt(part -> part)
                .toArray();
    }
}
