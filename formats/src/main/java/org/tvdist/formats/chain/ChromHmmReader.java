package org.tvdist.formats.chain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/** Reads ChromHMM's {@code model_N.txt}: an HMM with a channel of 0 and 1 for each mark. */
public final class ChromHmmReader {
    private static final Pattern ENTRY = Pattern.compile("(?m)^[ \\t]*+(probinit|transitionprobs)[ \\t]++\\d");

    /** ChromHMM writes every digit of a double, so a row that is further from 1 has lost some. */
    private static final double ROUNDING = 1e-9;

    private final ReadContext context;
    private final boolean endsInLineBreak;

    /** Each number, by the words that its line starts with, less a mark's name. */
    private final Map<String, BigDecimal> entries = new HashMap<>();

    private final Map<Integer, String> names = new HashMap<>();
    private int states;
    private int marks;
    private String lastKey = "";

    private ChromHmmReader(ReadContext context, boolean endsInLineBreak) {
        this.context = context;
        this.endsInLineBreak = endsInLineBreak;
    }

    public static boolean recognises(String head) {
        return ENTRY.matcher(head).find();
    }

    public static HiddenMarkovModel read(String text, ReadContext context) {
        ChromHmmReader reader = new ChromHmmReader(context, text.endsWith("\n"));
        ReadContext.eachLine(text, reader::line);
        return reader.model();
    }

    private void line(String line) {
        // A mark's name may hold blanks, unless an editor has put blanks for the tabs.
        List<String> cells = Arrays.stream(line.split(line.contains("\t") ? "\t" : " ++"))
                .map(String::strip)
                .toList();
        if (states == 0) {
            header(cells);
            return;
        }
        lastKey = switch (cells.get(0)) {
            case "probinit" -> "probinit " + state(requireFields(cells, 3).get(1));
            case "transitionprobs" ->
                "transitionprobs " + state(requireFields(cells, 4).get(1)) + " " + state(cells.get(2));
            case "emissionprobs" ->
                "emissionprobs " + state(requireFields(cells, 6).get(1)) + " " + mark(cells.get(2), cells.get(3)) + " "
                        + index("value", cells.get(4), 0, 1);
            default ->
                throw new RefusalException(Numbers.quote(cells.get(0))
                        + " is not probinit, transitionprobs or emissionprobs; the file may be cut off");
        };
        String number = cells.get(cells.size() - 1);
        if (!Line.isValue(number)) {
            throw new RefusalException(Numbers.quote(number) + " is no number; the file may be cut off");
        }
        if (entries.put(lastKey, Numbers.cell(number)) != null) {
            throw new RefusalException("'" + lastKey + "' is given twice");
        }
    }

    private void header(List<String> cells) {
        if (cells.size() < 2 || !Line.isWhole(cells.get(0)) || !Line.isWhole(cells.get(1))) {
            throw new RefusalException("a ChromHMM model starts with its numbers of states and marks");
        }
        states = index("number of states", cells.get(0), 1, Integer.MAX_VALUE);
        marks = index("number of marks", cells.get(1), 1, Integer.MAX_VALUE);
    }

    private static List<String> requireFields(List<String> cells, int count) {
        if (cells.size() != count) {
            throw new RefusalException("the line has " + cells.size() + " fields, but needs " + count
                    + (cells.size() < count ? "; the file may be cut off" : ""));
        }
        return cells;
    }

    private static int index(String what, String cell, int least, int most) {
        int index = Numbers.whole(cell);
        if (index < least || index > most) {
            throw new RefusalException("the " + what + " must be from " + least + " to " + most + ", not " + index);
        }
        return index;
    }

    private int state(String cell) {
        return index("state", cell, 1, states);
    }

    private int mark(String cell, String name) {
        int mark = index("mark", cell, 0, marks - 1);
        String known = names.computeIfAbsent(mark, first -> name);
        if (!known.equals(name)) {
            throw new RefusalException(
                    "mark " + mark + " is called both " + Numbers.quote(known) + " and " + Numbers.quote(name));
        }
        return mark;
    }

    private HiddenMarkovModel model() {
        IntFunction<String> moves = state -> "transitionprobs " + (state + 1);
        IntFunction<String> symbols = state -> "emissionprobs " + (state + 1);
        List<Probabilities> transition = table(moves, 1, states);
        List<List<Probabilities>> emissions = new ArrayList<>();
        List<Variable> channels = new ArrayList<>();
        for (int mark = 0; mark < marks; mark++) {
            String suffix = " " + mark;
            emissions.add(table(state -> symbols.apply(state) + suffix, 0, 2));
            channels.add(Variable.of(names.getOrDefault(mark, ""), "0", "1"));
        }
        List<String> numbers =
                IntStream.rangeClosed(1, states).mapToObj(Integer::toString).toList();
        Probabilities start = Chains.startsStationary(context)
                ? Chains.stationary(numbers, transition, context, moves)
                : row("probinit", 1, states);
        if (context.isStandIn(start)) {
            throw new RefusalException("probinit: the probabilities are all 0");
        }
        HiddenMarkovModel model = HiddenMarkovModel.ofChannels(
                channels, context.length(OptionalInt::empty), start, transition, emissions);
        Chains.requireZerosUnreached(model, context, moves, symbols);
        return model;
    }

    private List<Probabilities> table(IntFunction<String> keys, int first, int size) {
        // The header's count is not trusted with memory: a missing line ends this first.
        List<Probabilities> rows = new ArrayList<>();
        while (rows.size() < states) {
            rows.add(row(keys.apply(rows.size()), first, size));
        }
        return rows;
    }

    private Probabilities row(String key, int first, int size) {
        List<BigDecimal> values = new ArrayList<>();
        while (values.size() < size) {
            String entry = key + " " + (first + values.size());
            BigDecimal value = entries.get(entry);
            if (value == null) {
                throw new RefusalException("there is no line for '" + entry + "'; the file may be cut off");
            }
            values.add(value);
        }
        double sum = values.stream().mapToDouble(BigDecimal::doubleValue).sum();
        if (!endsInLineBreak && lastKey.startsWith(key + " ") && Math.abs(sum - 1) > ROUNDING) {
            throw new RefusalException(
                    "the file seems cut off within its last number, whose row sums to " + sum + ", not 1");
        }
        return Place.at(() -> key, () -> context.rowOrStandIn(values));
    }
}
