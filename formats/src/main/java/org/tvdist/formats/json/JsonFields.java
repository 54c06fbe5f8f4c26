package org.tvdist.formats.json;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.JsonValue;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;

/** Checks the fields that a model's reader will pass over. One that could have changed the model is refused. */
final class JsonFields {
    private static final Set<String> OF_ANY_TYPE =
            Set.of("type", "version", "variables", "name", "description", "comment", "source");

    /** Each type's own fields. The first holds its discrete tables. */
    private static final Map<String, List<String>> BY_TYPE = Map.of(
            "mixture", List.of("components", "weights"),
            "markov", List.of("transition", "length", "start", "states"),
            "hmm", List.of("emission", "emissions", "transition", "length", "start", "states"),
            "markov-network", List.of("factors"),
            "wta", List.of("nodes"),
            "circuit", List.of("gates"));

    /** A slip of one key adds a letter, drops one, or does both. */
    private static final int LETTERS_OF_A_SLIP = 2;

    private JsonFields() {}

    /** Returns the field that holds a type's discrete tables, which is empty for an unknown type. */
    static String ofTables(String type) {
        return BY_TYPE.getOrDefault(type, List.of("")).get(0);
    }

    static void check(JsonValue root, String type, ReadContext context) {
        List<String> own = BY_TYPE.getOrDefault(type, List.of());
        List<String> ignored = root.fields().keySet().stream()
                .map(String::valueOf)
                .filter(field -> !OF_ANY_TYPE.contains(field) && !own.contains(field))
                .toList();
        if (own.isEmpty() || ignored.isEmpty()) {
            return;
        }
        ignored.stream()
                .filter(field -> root.get(field).isList())
                .forEach(field -> requireSafeToIgnore(root, type, field, context));
        context.warn("the unknown field " + Numbers.quote(ignored.get(0)) + " is ignored");
    }

    private static void requireSafeToIgnore(JsonValue root, String type, String field, ReadContext context) {
        if (type.equals("markov") && field.startsWith("emission")) {
            throw new RefusalException("a markov model has no emissions; give it the type hmm, or remove the field "
                    + Numbers.quote(field));
        }
        boolean lacksStart =
                type.equals("markov") && !root.has("start") && context.start().isEmpty();
        if (lacksStart
                && root.get(field).value() instanceof List<?> items
                && root.get(field).numbers().count() == items.size()) {
            throw new RefusalException("the chain has no 'start', and the unknown field " + Numbers.quote(field)
                    + " could be it; rename that, or choose a start with ModelReader.withStart");
        }
        if (root.has("emissions")
                && !root.has("variables")
                && root.get(field).value() instanceof List<?> items
                && root.get("emissions").value() instanceof List<?> tables
                && items.size() == tables.size()) {
            throw new RefusalException("the unknown field " + Numbers.quote(field)
                    + " could name the channels, which are matched by name; call it 'variables', or remove it");
        }
        Stream.of("variables", "states")
                .filter(known -> !root.has("variables") && !root.has(known) && !known.equals(field))
                .filter(known -> lettersApart(known, field) <= LETTERS_OF_A_SLIP)
                .findFirst()
                .ifPresent(known -> {
                    throw new RefusalException("the unknown field " + Numbers.quote(field) + " could be a slip for '"
                            + known + "', whose names decide how models are matched; correct it, or remove it");
                });
    }

    /** Returns how many letters only one of two words has, in whatever order. */
    private static long lettersApart(String a, String b) {
        return (a + b)
                .chars()
                .distinct()
                .mapToLong(letter -> Math.abs(a.chars().filter(c -> c == letter).count()
                        - b.chars().filter(c -> c == letter).count()))
                .sum();
    }
}
