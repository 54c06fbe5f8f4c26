package org.tvdist.formats.network;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.parse.Tokens;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Variable;

/** Reads Hugin's .net language, as Hugin, bnlearn, aGrUM, GeNIe and SamIam write it. */
public final class HuginReader {
    private static final Pattern OPENING = Pattern.compile(
            "(?i)\\A(?:\\s++|%[^\\n]*+)*+(?:net|(?:class|(?:discrete\\s++)?node)\\s[^{},;\\n]++)(?:\\s++|%[^\\n]*+)*+\\{");

    /** UnBBayes names a node as a function of arguments, such as steam(room1). */
    private static final Pattern ARGUMENTS = Pattern.compile("(?<!(?i:\\bpotential)|\\|)\\([^(){}=;\"%\\n]*+\\)");

    private static final Pattern FROM_AGRUM = Pattern.compile("(?i)software\\s*+=\\s*+\"aGrUM");
    private static final Pattern BARE_STATES =
            Pattern.compile("(?im)^([ \\t]*+states[ \\t]*+=[ \\t]*+\\()([^\"\\n]*)(\\);[ \\t]*+)$");

    private final Tokens tokens;
    private final NetworkDraft draft = new NetworkDraft();
    private final ReadContext context;

    private HuginReader(String text, ReadContext context) {
        tokens = new Tokens(text, "{}()=;", '%').withSuffix(ARGUMENTS);
        this.context = context;
    }

    public static boolean recognises(String head) {
        return OPENING.matcher(head).find();
    }

    public static BayesianNetwork read(String text, ReadContext context) {
        boolean fromAgrum = FROM_AGRUM.matcher(text).find();
        HuginReader reader = new HuginReader(fromAgrum ? withQuotedStates(text) : text, context);
        try {
            Place.during(() -> "line " + reader.tokens.line(), reader::blocks);
            return reader.draft.build(context);
        } catch (RefusalException refusal) {
            throw fromAgrum
                    ? new RefusalException(
                            refusal.getMessage()
                                    + "; if states have blanks, which aGrUM does not quote, save as XMLBIF",
                            refusal)
                    : refusal;
        }
    }

    /**
     * Returns the text with every state in quotes. aGrUM writes states without quotes, though they may hold the
     * language's signs, as in [0;18[ and 50%.
     */
    private static String withQuotedStates(String text) {
        return BARE_STATES
                .matcher(text)
                .replaceAll(line -> Matcher.quoteReplacement(line.group(1)
                        + line.group(2).replace("\\", "\\\\").replaceAll("\\S++", "\"$0\"")
                        + line.group(3)));
    }

    private void blocks() {
        boolean inClass = false;
        while (tokens.hasNext() || inClass) {
            if (inClass && tokens.skip('}')) {
                inClass = false;
                continue;
            }
            String word = tokens.next().toLowerCase(Locale.ROOT);
            if (inClass && tokens.skip('=')) {
                tokens.until(';', "()");
            } else if (word.equals("class") && !inClass) {
                tokens.until('{', "");
                inClass = true;
            } else {
                block(word.equals("discrete") ? tokens.next().toLowerCase(Locale.ROOT) : word);
            }
        }
    }

    private void block(String keyword) {
        switch (keyword) {
            case "net" -> {
                tokens.until('{', "");
                attributes();
            }
            case "node" -> node(String.join(" ", tokens.until('{', "")));
            case "potential" -> potential(String.join(" ", tokens.until('{', "()")));
            case "continuous", "decision", "utility", "function", "instance", "temporal" -> {
                String name = tokens.next();
                throw NetworkDraft.unread(name.equalsIgnoreCase("node") ? tokens.next() : name, keyword);
            }
            default -> throw new RefusalException("expected net, node or potential, found " + Numbers.quote(keyword));
        }
    }

    /** Reads up to the brace that ends a block. Brackets only group, so each value is one flat list. */
    private Map<String, List<String>> attributes() {
        Map<String, List<String>> attributes = new HashMap<>();
        while (!tokens.skip('}')) {
            String name = String.join(" ", tokens.until('=', ";")).toLowerCase(Locale.ROOT);
            if (attributes.put(name, tokens.until(';', "()=")) != null
                    && List.of("states", "data").contains(name)) {
                throw new RefusalException(name + " is given twice");
            }
        }
        return attributes;
    }

    private void node(String name) {
        List<String> states = attributes().getOrDefault("states", List.of()).stream()
                .map(String::strip)
                .toList();
        // Numbered and interval nodes may leave every label empty.
        boolean unnamed = states.stream().allMatch(String::isEmpty);
        draft.declare(name, new Variable(name, states.size(), unnamed ? List.of() : states));
    }

    private void potential(String head) {
        int line = tokens.line();
        String[] sides = head.split("\\|", 2);
        String child = sides[0].strip();
        List<String> parents = sides.length == 1 ? List.of() : parents(sides[1]);
        Map<String, List<String>> attributes = attributes();
        List<String> data = attributes.get("data");
        if (data == null) {
            throw new RefusalException("the potential of " + Numbers.quote(child) + " has no data"
                    + (attributes.containsKey("model_data")
                            ? ", only an expression; have Hugin generate and save its table"
                            : ""));
        }
        draft.define(
                line,
                child,
                parents,
                family -> FlatTable.CHILD_FASTEST.rows(FlatTable.numbers(String.join(" ", data)), family, context, ""));
    }

    /**
     * Returns the names of a node's parents. bnlearn leaves the blanks in a node's name, and UnBBayes has commas
     * between its arguments.
     */
    private List<String> parents(String list) {
        List<String> words = FlatTable.words(list);
        return Stream.of(words, List.of(list.strip().split("\\s++")))
                .flatMap(pieces -> NameLists.known(pieces, " ", (place, name) -> draft.has(name)).stream())
                .findFirst()
                .orElse(words);
    }
}
