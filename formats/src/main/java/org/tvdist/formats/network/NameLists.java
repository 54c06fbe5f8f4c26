package org.tvdist.formats.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Numbers;

/** Splits lists of names that tools write without quotes, though a name may hold the very sign that separates them. */
final class NameLists {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|[^\\s,|]++");
    private static final Pattern SPACED_COMMA = Pattern.compile(",\\s++");

    /** Bounds the work for each name. */
    private static final int MOST_PIECES = 16;

    private NameLists() {}

    /** Returns the names, split at commas, bars and blanks outside quotes. */
    static List<String> words(String list) {
        return WORD.matcher(list)
                .results()
                .map(word ->
                        word.group(1) == null ? word.group() : word.group(1).strip())
                .toList();
    }

    static String unquoted(String name) {
        String plain = name.strip();
        boolean quoted = plain.startsWith("\"") && plain.indexOf('"', 1) == plain.length() - 1;
        return quoted ? plain.substring(1, plain.length() - 1).strip() : plain;
    }

    /**
     * Returns the names in a list of known length. Names may then hold blanks or commas, as in "very low", "(0,5]" or
     * "(1, 2]".
     */
    static List<String> counted(String list, int count) {
        return Stream.<Supplier<List<String>>>of(
                        () -> words(list),
                        () -> unquoted(List.of(SPACED_COMMA.split(list, -1))),
                        () -> unquoted(List.of(list.split(",", -1))),
                        () -> unquoted(List.of(list.split(","))),
                        () -> unquoted(outsideBrackets(list)))
                .map(Supplier::get)
                .filter(names -> names.size() == count)
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        "expected " + count + " names in " + Numbers.quote(list) + "; quote names that hold commas"));
    }

    private static List<String> unquoted(List<String> names) {
        return names.stream().map(NameLists::unquoted).toList();
    }

    /**
     * Returns the names, split only outside brackets. Either bracket closes either, since an interval may be half open.
     */
    private static List<String> outsideBrackets(String list) {
        List<String> names = new ArrayList<>();
        int from = 0;
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            quoted ^= c == '"';
            depth = Math.max(0, depth + (quoted ? 0 : c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0));
            if (c == ',' && depth == 0 && !quoted) {
                names.add(list.substring(from, i));
                from = i + 1;
            }
        }
        names.add(list.substring(from));
        return names;
    }

    /**
     * Returns the pieces joined into the longest names that are known at each place of the list. It is empty if a piece
     * is left over.
     */
    static Optional<List<String>> known(List<String> pieces, String gap, BiPredicate<Integer, String> isKnown) {
        List<String> names = new ArrayList<>();
        for (int from = 0; from < pieces.size(); ) {
            int to = Math.min(pieces.size(), from + MOST_PIECES);
            while (to > from && !isKnown.test(names.size(), unquoted(String.join(gap, pieces.subList(from, to))))) {
                to--;
            }
            if (to == from) {
                return Optional.empty();
            }
            names.add(unquoted(String.join(gap, pieces.subList(from, to))));
            from = to;
        }
        return Optional.of(names);
    }
}
