package org.tvdist.matching;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rule by which two spellings are one name. */
public final class Names {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0{0,9}(\\d{1,18})(?:[.,]0{1,9})?");

    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d++(?:\\.\\d++)?");

    private Names() {}

    /**
     * Returns the form of a name that is compared. Tools change letter case, accents' encoding and 1 to 1.0 or 01
     * without meaning another name.
     */
    public static String fold(String name) {
        String plain = foldLetters(name);
        Matcher number = WHOLE_NUMBER.matcher(plain);
        return number.matches() ? number.group(1) : plain;
    }

    /** Returns the distinct names that these fold to. */
    public static Set<String> folded(List<String> names) {
        return names.stream().map(Names::fold).collect(Collectors.toSet());
    }

    /** Returns the name with letter case and accents' encoding folded, and numbers as they are spelled. */
    static String foldLetters(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** Returns whether the names are in alphabetical order, with the numbers in them by value, as are x2 and x10. */
    static boolean areSorted(List<String> names) {
        List<String> keys = names.stream()
                .map(name -> DIGITS.matcher(fold(name))
                        .replaceAll(run ->
                                "0".repeat(Math.max(0, 20 - run.group().length())) + run.group()))
                .toList();
        return IntStream.range(1, keys.size()).allMatch(i -> keys.get(i - 1).compareTo(keys.get(i)) <= 0)
                || areRisingNumbers(names);
    }

    private static boolean areRisingNumbers(List<String> names) {
        return names.stream().allMatch(name -> DECIMAL.matcher(name).matches())
                && IntStream.range(1, names.size())
                        .allMatch(i -> Double.parseDouble(names.get(i - 1)) < Double.parseDouble(names.get(i)));
    }

    /** Returns the place of a name as it is spelled, or else of the only one that it folds to, or −1. */
    public static int find(List<String> names, String name) {
        return new Index(names).find(name);
    }

    /** A list of names, for many look-ups. */
    static final class Index {
        private final Map<String, Integer> spelled = new HashMap<>();
        private final Map<String, Integer> folded = new HashMap<>();

        Index(List<String> names) {
            for (int i = 0; i < names.size(); i++) {
                spelled.putIfAbsent(names.get(i), i);
                folded.merge(fold(names.get(i)), i, (a, b) -> -1);
            }
        }

        int find(String name) {
            return spelled.getOrDefault(name, folded.getOrDefault(fold(name), -1));
        }
    }
}
