package org.tvdist.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds each of a second list of names in a first.
 *
 * @param places where each of the second stands in the first, or −1
 * @param guesses the pairs that agree only if an underscore stands for another sign
 * @param doubts the names with an underscore that could stand for several of the other list
 */
record NameMatch(int[] places, List<String> guesses, List<String> doubts) {
    private static final int NAMES_SHOWN = 5;
    private static final Pattern SIGNS = Pattern.compile("[^a-z0-9]++");

    /** pgmpy's XMLBIF has one underscore for each run of these. */
    private static final Pattern UNHELD = Pattern.compile("\\W++");

    /** aGrUM puts an underscore before a name that starts with a digit, unless it is a whole number. */
    private static final Pattern LEADING_DIGIT = Pattern.compile("(?s)\\d++\\D.*+");

    /** Names that are alike but for their signs are tried against each other only up to this many pairs. */
    private static final int MOST_PAIRS_TRIED = 10_000;

    static NameMatch of(List<String> first, List<String> second) {
        boolean loose = staysDistinct(first) && staysDistinct(second);
        List<String> a = loose ? first.stream().map(Names::fold).toList() : first;
        List<String> b = loose ? second.stream().map(Names::fold).toList() : second;
        Map<String, Integer> indices = new HashMap<>();
        IntStream.range(0, a.size()).forEach(i -> indices.put(a.get(i), i));
        NameMatch match = new NameMatch(
                b.stream().mapToInt(name -> indices.getOrDefault(name, -1)).toArray(),
                new ArrayList<>(),
                new ArrayList<>());
        Map<String, List<Integer>> left = byOutline(first, match.onlyFirst(a.size()));
        byOutline(second, match.onlySecond()).forEach((outline, mine) -> {
            List<Integer> theirs = left.getOrDefault(outline, List.of());
            if ((long) mine.size() * theirs.size() <= MOST_PAIRS_TRIED) {
                match.guess(first, theirs, second, mine, loose);
            }
        });
        return match;
    }

    /** Pairs the names that agree but for underscores, where neither has a second such partner. */
    private void guess(
            List<String> first, List<Integer> ofFirst, List<String> second, List<Integer> ofSecond, boolean loose) {
        UnaryOperator<String> spelling = name -> loose ? Names.foldLetters(name) : name;
        BiPredicate<Integer, Integer> agree =
                (i, j) -> agreeButForUnderscores(spelling.apply(first.get(i)), spelling.apply(second.get(j)));
        for (int j : ofSecond) {
            List<Integer> partners =
                    ofFirst.stream().filter(i -> agree.test(i, j)).toList();
            if (partners.size() > 1) {
                doubt(second.get(j), partners.stream().map(first::get).toList());
            } else if (partners.size() == 1) {
                int i = partners.get(0);
                List<String> rivals = ofSecond.stream()
                        .filter(other -> agree.test(i, other))
                        .map(second::get)
                        .toList();
                if (rivals.size() > 1) {
                    doubt(first.get(i), rivals);
                } else {
                    places[j] = i;
                    guesses.add("'" + first.get(i) + "' and '" + second.get(j) + "'");
                }
            }
        }
    }

    private void doubt(String name, List<String> meanings) {
        doubts.add("'" + name + "' could stand for any of " + shown(meanings));
    }

    private static boolean staysDistinct(List<String> names) {
        return Names.folded(names).size() == names.size();
    }

    private static Map<String, List<Integer>> byOutline(List<String> names, IntStream indices) {
        return indices.boxed()
                .collect(Collectors.groupingBy(
                        i -> SIGNS.matcher("_" + Names.foldLetters(names.get(i)))
                                .replaceAll("_"),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static boolean agreeButForUnderscores(String a, String b) {
        return agreeButForSigns(prefixedLike(a, b), prefixedLike(b, a));
    }

    private static String prefixedLike(String name, String other) {
        return other.startsWith("_") && LEADING_DIGIT.matcher(name).matches() ? "_" + name : name;
    }

    /**
     * Returns whether two names differ only where one has an underscore. bnlearn, pgmpy and aGrUM write an underscore
     * for one or more signs that a format cannot hold. Two other signs, as in <5 and >5, differ.
     */
    private static boolean agreeButForSigns(String a, String b) {
        return a.equals(shortened(b))
                || b.equals(shortened(a))
                || (a.length() == b.length()
                        && IntStream.range(0, a.length())
                                .allMatch(i -> a.charAt(i) == b.charAt(i) || a.charAt(i) == '_' || b.charAt(i) == '_'));
    }

    private static String shortened(String name) {
        return UNHELD.matcher(name).replaceAll("_");
    }

    IntStream onlyFirst(int count) {
        BitSet found = new BitSet();
        Arrays.stream(places).filter(place -> place >= 0).forEach(found::set);
        return IntStream.range(0, count).filter(i -> !found.get(i));
    }

    IntStream onlySecond() {
        return IntStream.range(0, places.length).filter(i -> places[i] < 0);
    }

    static String shown(List<String> names) {
        String head = String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())));
        return "[" + head + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more]" : "]");
    }
}
