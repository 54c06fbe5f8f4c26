package org.tvdist.formats.chain;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Rewrites a table whose cells are separated by blanks, as by numpy.savetxt and R's write.table and print, with tabs.
 */
final class BlankSeparated {
    private static final Pattern CELL = Pattern.compile("\"[^\"]*+\"|[^\\s\\h]++");
    private static final Pattern MISSING = Pattern.compile("(?i)NA|NaN|[-+]?Inf");

    private BlankSeparated() {}

    /**
     * Returns the text with tabs, and every line in its place. One that is mostly words and follows the numbers is a
     * note, and stays one cell.
     */
    static String withTabs(String text) {
        StringBuilder tabbed = new StringBuilder();
        boolean pastHeader = false;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            List<String> cells =
                    CELL.matcher(line).results().map(MatchResult::group).toList();
            long numbers = cells.stream()
                    .filter(cell ->
                            MatrixLayout.isNumber(cell) || MISSING.matcher(cell).matches())
                    .count();
            boolean isData = numbers > 1 && 2 * numbers >= cells.size();
            tabbed.append(String.join(pastHeader && !isData ? " " : "\t", cells))
                    .append('\n');
            pastHeader |= isData;
        }
        return tabbed.toString();
    }
}
