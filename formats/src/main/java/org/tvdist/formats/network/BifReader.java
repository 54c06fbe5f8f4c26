package org.tvdist.formats.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.model.BayesianNetwork;

/** Reads a Bayesian network in the BIF dialects of bnlearn, aGrUM and JavaBayes. */
public final class BifReader {

    private static final Pattern DISCRETE = Pattern.compile("(?i)type\\s+discrete\\s*\\[\\s*(\\d+)\\s*]");

    private final BifScanner scanner;
    private final NetworkDraft draft = new NetworkDraft();
    private final List<BifTable> tables = new ArrayList<>();

    private BifReader(String text) {
        scanner = new BifScanner(text);
    }

    public static boolean recognises(String head) {
        BifScanner scanner = new BifScanner(head);
        String first = BifScanner.Phrase.of(scanner.head()).keyword();
        return scanner.stop() == '{'
                && List.of("network", "variable", "probability").contains(first);
    }

    public static BayesianNetwork read(String text, ReadContext context) {
        BifReader reader = new BifReader(text);
        Place.during(() -> "line " + reader.scanner.line(), reader::blocks);
        reader.tables.forEach(table -> table.defineIn(reader.draft, context));
        return reader.draft.build(context);
    }

    private void blocks() {
        for (String head = scanner.head(); scanner.stop() != 0 || !head.isEmpty(); head = scanner.head()) {
            if (head.isEmpty() && scanner.stop() == ';') {
                continue;
            }
            BifScanner.Phrase phrase = BifScanner.Phrase.of(head);
            switch (scanner.stop() == '{' ? phrase.keyword() : "") {
                case "network" -> statements(statement -> {});
                case "variable" -> variable(NameLists.unquoted(phrase.rest()));
                case "probability" -> {
                    BifTable table = new BifTable(phrase.rest(), scanner.line());
                    statements(statement -> table.add(statement, scanner.line()));
                    tables.add(table);
                }
                default ->
                    throw new RefusalException(
                            "expected a network, variable or probability block, found " + Numbers.quote(head));
            }
        }
    }

    /** Hands over each statement up to the brace that ends the block. */
    private void statements(Consumer<String> reader) {
        for (boolean open = true; open; ) {
            String statement = scanner.next();
            if (scanner.stop() == 0) {
                throw new RefusalException("the file ends inside a block");
            }
            open = scanner.stop() != '}';
            if (scanner.stop() == '{' && !DISCRETE.matcher(statement).matches()) {
                if (!BifScanner.Phrase.of(statement).keyword().equals("property")) {
                    throw new RefusalException(
                            "expected 'type discrete [n]' or the end of the block, found " + Numbers.quote(statement));
                }
                // pgmpy writes a Python dictionary as a property's value.
                scanner.next();
            } else if (!statement.isEmpty()) {
                reader.accept(statement);
            }
        }
    }

    private void variable(String name) {
        List<List<String>> lists = new ArrayList<>();
        statements(statement -> {
            Matcher type = DISCRETE.matcher(statement);
            BifScanner.Phrase phrase = BifScanner.Phrase.of(statement);
            if (type.matches()) {
                lists.add(NameLists.counted(scanner.states(), Numbers.whole(type.group(1))));
            } else if (phrase.keyword().equals("type") && phrase.rest().equalsIgnoreCase("continuous")) {
                throw NetworkDraft.unread(name, phrase.rest());
            }
        });
        if (lists.size() != 1) {
            throw new RefusalException(
                    "variable " + Numbers.quote(name) + " must be declared once, with one 'type discrete'");
        }
        draft.declare(name, lists.get(0));
    }
}
