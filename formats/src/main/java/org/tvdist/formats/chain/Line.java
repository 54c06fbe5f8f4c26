package org.tvdist.formats.chain;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tvdist.formats.text.Numbers;

/** The cells of a line that is not empty, up to the last with text, and its number in the file. */
record Line(int number, List<String> cells) {
    private static final Pattern NUMBER =
            Pattern.compile("[-+\u2212]?+(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][-+]?+\\d++)?+ ?+%?+");

    private static final Pattern MISSING = Pattern.compile("(?i)NA|NaN|[-+]?Inf");
    private static final Pattern WHOLE = Pattern.compile("-?\\d++");

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    static boolean isWhole(String cell) {
        return WHOLE.matcher(cell).matches();
    }

    /** Returns whether a cell is a whole number from 0 on, also as numpy writes one: 1.2e+01. */
    static boolean isCount(String cell) {
        double value = value(cell);
        return value >= 0 && value == Math.rint(value) && !cell.endsWith("%");
    }

    /** Returns whether a cell is a number, or a tool's word for one that is missing. */
    static boolean isValue(String cell) {
        return isNumber(cell) || MISSING.matcher(cell).matches();
    }

    /** Returns a cell's number, roughly, or NaN if it has none. */
    static double value(String cell) {
        return isNumber(cell) ? Numbers.roughCell(cell) : Double.NaN;
    }

    String first() {
        return cells.get(0);
    }

    int size() {
        return cells.size();
    }

    List<String> from(int cell) {
        return cells.subList(cell, cells.size());
    }

    /** Returns whether the cells after the first are mostly values, and two or more. A note may end in one number. */
    boolean isRow() {
        long values = from(1).stream().filter(Line::isValue).count();
        return values > 1 && 2 * values >= size() - 1;
    }

    /** Returns whether the line is a label and one number, as is a row of a matrix with one column. */
    boolean isShortRow() {
        return size() == 2 && isNumber(cells.get(1));
    }

    boolean hasValues() {
        return size() > 1 && cells.stream().anyMatch(Line::isValue);
    }

    boolean endsInProbability() {
        return cells.get(size() - 1).matches("0?[.,]\\d++");
    }

    /** Returns whether the line holds a model's numbers, whatever parts them, and so is no title or note. */
    boolean isData() {
        return hasParameters() || (size() == 1 && new Line(number, Printouts.words(first())).hasParameters());
    }

    /** Returns whether the line ends in numbers that no title or note would have: two in a row, with a fraction among them. */
    boolean hasParameters() {
        List<String> last = IntStream.iterate(size() - 1, c -> c >= 0 && isNumber(cells.get(c)), c -> c - 1)
                .mapToObj(cells::get)
                .toList();
        return last.size() > 1 && !last.stream().allMatch(Line::isWhole);
    }
}
