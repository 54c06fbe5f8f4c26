package org.tvdist.formats.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;

/** One probability block of a BIF file. Its names and rows are resolved once every variable is known. */
final class BifTable {
    private record Statement(String text, int line) {}

    private final String head;
    private final int line;
    private final List<Statement> statements = new ArrayList<>();

    /** The head is "(child | parent, parent)", perhaps without the bar and commas. */
    BifTable(String head, int line) {
        this.head = head.startsWith("(") && head.endsWith(")") ? head.substring(1, head.length() - 1) : "";
        this.line = line;
        if (NameLists.words(this.head).isEmpty()) {
            throw new RefusalException("expected (variable | parents), found " + Numbers.quote(head));
        }
    }

    void add(String statement, int at) {
        if (!BifScanner.Phrase.of(statement).keyword().equals("property")) {
            statements.add(new Statement(statement, at));
        } else if (isNoisyMax(BifScanner.Phrase.of(statement).rest())) {
            throw new RefusalException(Numbers.quote(NameLists.words(head).get(0))
                    + " has a noisy-max table, which is not read; export full tables");
        }
    }

    static boolean isNoisyMax(String property) {
        return property.matches("(?is)\\W*+function\\W++max\\b.*");
    }

    void defineIn(NetworkDraft draft, ReadContext context) {
        List<String> names = family(draft);
        draft.define(line, names.get(0), names.subList(1, names.size()), family -> {
            LabelledRows rows = new LabelledRows(family, context);
            for (Statement statement : statements) {
                Place.during(
                        () -> "line " + statement.line,
                        () -> apply(statement.text, family.parents().size(), rows));
            }
            return rows.finish();
        });
    }

    /**
     * Returns the names of the child and its parents. Unquoted names may hold blanks and commas, so the declared ones
     * say where each ends.
     */
    private List<String> family(NetworkDraft draft) {
        if (draft.has(NameLists.unquoted(head))) {
            return List.of(NameLists.unquoted(head));
        }
        int bar = head.contains(" | ") ? head.indexOf(" | ") + 1 : head.indexOf('|');
        String child = NameLists.unquoted(head.substring(0, Math.max(0, bar)));
        Optional<List<String>> parents = bar < 0 || !draft.has(child)
                ? Optional.empty()
                : NameLists.known(
                        List.of(head.substring(bar + 1).split(",", -1)), ",", (place, name) -> draft.has(name));
        return parents.map(
                        names -> Stream.concat(Stream.of(child), names.stream()).toList())
                .orElseGet(() -> NameLists.words(head));
    }

    private static void apply(String statement, int parents, LabelledRows rows) {
        BifScanner.Phrase phrase = BifScanner.Phrase.of(statement);
        int close = statement.lastIndexOf(')');
        if (statement.startsWith("(") && close > 0) {
            rows.set(
                    labels(statement.substring(1, close).strip(), parents, rows),
                    numbers(statement.substring(close + 1)));
        } else if (phrase.keyword().equals("default")) {
            rows.setDefault(numbers(phrase.rest()));
        } else if (phrase.keyword().equals("table")) {
            rows.setAll(numbers(phrase.rest()));
        } else {
            throw new RefusalException("expected a row, 'table' or 'default', found " + Numbers.quote(statement));
        }
    }

    private static List<String> labels(String list, int count, LabelledRows rows) {
        List<String> words = NameLists.words(list);
        if (words.size() == count && IntStream.range(0, count).allMatch(i -> rows.isLabel(i, words.get(i)))) {
            return words;
        }
        return NameLists.known(List.of(list.split(",", -1)), ",", rows::isLabel)
                .filter(labels -> labels.size() == count)
                .orElseGet(() -> NameLists.counted(list, count));
    }

    private static List<BigDecimal> numbers(String text) {
        return NameLists.words(text).stream().map(Numbers::exact).toList();
    }
}
