package org.tvdist.formats.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.parse.Tokens;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.job.Memory;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.Variable;

/** Reads the UAI competitions' format: a Bayesian or a Markov network, without names. */
public final class UaiReader {
    private static final Pattern OPENING = Pattern.compile(
            "(?i)\\A(?:\\s++|(?:#|c(?=\\s))[^\\n]*+)*+(?:BAYES|MARKOV)(?:\\s++|(?:#|c(?=\\s))[^\\n]*+)++\\d++\\s");
    private static final Pattern COMMENT_LINE = Pattern.compile("(?m)^[ \\t]*+[cC](?=\\s|$)");
    private static final Pattern LOG_FILE = Pattern.compile("(?i)\\.lg(\\.gz)?$");

    private static final Pattern AGRUM_COUNT = Pattern.compile("(?i)\\s*+nbr\\s++(?:nodes|factors)\\s*+");
    private static final Pattern AGRUM_ORDER = Pattern.compile("\\s*+\\{([\\d,\\s]*+)}\\s*+");

    private final Tokens tokens;
    private final ReadContext context;
    private final List<Variable> variables = new ArrayList<>();
    private final List<List<Integer>> scopes = new ArrayList<>();

    /** The only sign of aGrUM's Bayesian networks: a name in a comment after every scope. */
    private boolean scopesAreNamed = true;

    /** The sign of its Markov networks: "nbr Nodes" and "nbr Factors" in comments after those counts. */
    private boolean countsAreNamed;

    private UaiReader(String text, ReadContext context) {
        tokens = new Tokens(COMMENT_LINE.matcher(text).replaceAll("#"), "", '#');
        this.context = context;
    }

    public static boolean recognises(String head) {
        return OPENING.matcher(head).find();
    }

    public static Model read(String text, ReadContext context) {
        if (LOG_FILE.matcher(context.name()).find()) {
            throw new RefusalException(
                    "a UAI file named .LG holds logs, which are not read; write the values themselves");
        }
        UaiReader reader = new UaiReader(text, context);
        return Place.at(() -> "line " + reader.tokens.line(), reader::parse).get();
    }

    /** Returns what builds the model, whose refusals belong to no one line. */
    private Supplier<Model> parse() {
        boolean directed = tokens.next().equalsIgnoreCase("BAYES");
        for (int v = headerCount(); v > 0; v--) {
            variables.add(Variable.ofSize(count()));
        }
        for (int f = headerCount(); f > 0; f--) {
            scopes.add(scope());
            scopesAreNamed &= tokens.trailingComment()
                    .filter(comment -> !comment.contains("|"))
                    .isPresent();
        }
        Supplier<Model> model = directed ? network() : field();
        if (tokens.hasNext()) {
            throw new RefusalException("more text follows the last table: " + Numbers.quote(tokens.next()));
        }
        return model;
    }

    private int count() {
        int count = Numbers.whole(tokens.next());
        if (count < 0) {
            throw new RefusalException("the count or index " + count + " is negative");
        }
        return count;
    }

    private int headerCount() {
        int count = count();
        countsAreNamed |=
                tokens.trailingComment().filter(AGRUM_COUNT.asMatchPredicate()).isPresent();
        return count;
    }

    private List<Integer> scope() {
        List<Integer> scope = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            int variable = count();
            if (variable >= variables.size()) {
                throw new RefusalException(
                        "there is no variable " + variable + "; the " + variables.size() + " are numbered from 0");
            }
            scope.add(variable);
        }
        return scope;
    }

    private int tableSize(List<Integer> scope) {
        int count = count();
        double cells = scope.stream().mapToDouble(v -> variables.get(v).size()).reduce(1, (a, b) -> a * b);
        if (count != cells) {
            throw new RefusalException(
                    "a table announces " + count + " numbers, but its scope needs " + Memory.count(cells));
        }
        return count;
    }

    private List<BigDecimal> table(int size) {
        List<BigDecimal> written = new ArrayList<>();
        while (written.size() < size) {
            written.add(Numbers.exact(tokens.next()));
        }
        List<BigDecimal> values = written.stream()
                .map(context.roundedZerosAmong(written.stream()))
                .toList();
        for (BigDecimal value : values) {
            if (value.signum() < 0) {
                throw new RefusalException(
                        value + " is negative; if the tables hold logs, write the values themselves");
            }
        }
        return values;
    }

    private MarkovNetwork.Factor factor(List<Integer> scope) {
        int size = tableSize(scope);
        List<Integer> order = countsAreNamed && scope.size() > 1 ? agrumsOrder(scope) : scope;
        return new MarkovNetwork.Factor(
                order, table(size).stream().map(Ratio::of).toList());
    }

    /**
     * Returns the order of a table's variables. aGrUM's table ignores the order of the scope. A comment after its size
     * lists the variables, the fastest first.
     */
    private List<Integer> agrumsOrder(List<Integer> scope) {
        Matcher comment = AGRUM_ORDER.matcher(tokens.trailingComment().orElse(""));
        List<Integer> order = new ArrayList<>();
        if (comment.matches()) {
            FlatTable.words(comment.group(1)).forEach(variable -> order.add(Numbers.whole(variable)));
        }
        if (order.size() != scope.size() || !order.containsAll(scope)) {
            throw new RefusalException(
                    "'nbr Nodes' or 'nbr Factors' marks this as a file of aGrUM, whose tables are in an order of their own, but no comment such as"
                            + " # {0, 1} gives it for the scope " + scope
                            + "; save the file again, or remove those marks if the last variable of a scope varies fastest");
        }
        Collections.reverse(order);
        return order;
    }

    private Supplier<Model> field() {
        List<MarkovNetwork.Factor> factors = scopes.stream().map(this::factor).toList();
        boolean orderMatters = scopes.stream().anyMatch(scope -> scope.size() > 1);
        if (countsAreNamed && orderMatters) {
            context.warn(
                    "this is a file of aGrUM, so each table is read in the order of the comment after its size, the first variable fastest");
        } else if (scopesAreNamed && orderMatters) {
            context.warn(
                    "a comment follows each scope, as in aGrUM's files, whose tables may be in another order; the last variable of a scope is read as the fastest");
        }
        // A variable in no factor costs the file nothing, however many states it claims.
        double states = variables.stream().mapToDouble(Variable::size).sum();
        Memory.require(100 * states, "the variables have " + Memory.count(states) + " states", Memory.LARGER_HEAP);
        return () -> new MarkovNetwork(variables, factors);
    }

    private Supplier<Model> network() {
        NetworkDraft draft = new NetworkDraft();
        IntStream.range(0, variables.size()).forEach(v -> draft.declare(Integer.toString(v), variables.get(v)));
        for (List<Integer> scope : scopes) {
            List<String> names = scope.stream().map(String::valueOf).toList();
            List<BigDecimal> values = table(tableSize(scope));
            if (names.isEmpty()) {
                throw new RefusalException("a scope of a BAYES file is empty");
            }
            draft.define(tokens.line(), names.get(names.size() - 1), names.subList(0, names.size() - 1), family -> {
                List<Probabilities> rows =
                        FlatTable.CHILD_FASTEST.rows(values, family, context, ", as pgmpy writes it");
                if (scopesAreNamed) {
                    FlatTable.requireParentOrderIdle(rows, family, "a comment after each scope is its sign");
                }
                return rows;
            });
        }
        return () -> draft.build(context);
    }
}
