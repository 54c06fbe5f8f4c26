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

/** The rule by which two spellings are one name. */
public final class Names {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0{0,9}(\\d{1,18})(?:[.,]0{1,9})?");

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
