package org.tvdist.formats.chain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.network.FlatTable;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.formats.text.Table;
import org.tvdist.job.Memory;
import org.tvdist.matching.Names;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/** Reads a Markov chain from its transition matrix: a row for where it is, and a column for where it goes. */
public final class MatrixReader {
    private final MatrixLayout layout;
    private final ReadContext context;
    private final List<String> states;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<Integer, List<BigDecimal>> rows = new HashMap<>();

    private MatrixReader(MatrixLayout layout, ReadContext context) {
        this.layout = layout;
        this.context = context;
        states = new ArrayList<>(layout.columns());
        Map<String, Long> spellings =
                states.stream().collect(Collectors.groupingBy(Names::fold, Collectors.counting()));
        for (int s = 0; s < states.size(); s++) {
            if (spellings.getOrDefault(Names.fold(states.get(s)), 0L) == 1) {
                places.put(Names.fold(states.get(s)), s);
            }
        }
        IntStream.range(0, states.size()).forEach(s -> places.put(states.get(s), s));
    }

    public static boolean recognises(String text) {
        return MatrixLayout.find(text).isPresent();
    }

    public static MarkovChain read(String text, ReadContext context) {
        MatrixLayout layout = MatrixLayout.find(text).orElseThrow();
        MatrixReader reader = new MatrixReader(layout, context);
        String body = layout.source().lines().skip(layout.line()).collect(Collectors.joining("\n"));
        Table.eachRecord(body, layout.separator(), layout.line(), reader::row);
        layout.text()
                .remarks()
                .values()
                .forEach(header ->
                        context.warn("the column " + Numbers.quote(header) + " holds no numbers, and is ignored"));
        reader.warnOfGuesses();
        return reader.chain();
    }

    private void warnOfGuesses() {
        String names = Numbers.quote(String.join(", ", layout.columns()));
        if (layout.labels().isByPosition()) {
            context.warn("the rows and the columns share no label, so both are taken to be in the order " + names);
        }
        if (!layout.labelledRows() && !layout.columns().isEmpty() && !MatrixLabels.isNumbering(layout.columns())) {
            context.warn(
                    "the rows have no labels, so the line above them is taken to name their states in order: " + names);
        }
    }

    private void row(List<String> written) {
        List<String> cells = written.size() == 1 ? written : layout.text().arrange(written);
        // A note below the table. A state's row that lost its numbers must not pass for one.
        if (cells.size() == 1
                && !MatrixLayout.isNumber(cells.get(0))
                && place(layout.labels().stateOf(cells.get(0))) < 0) {
            return;
        }
        List<String> numbers = cells.subList(layout.labelledRows() ? 1 : 0, cells.size());
        int width = layout.columns().isEmpty()
                ? rows.getOrDefault(0, Collections.nCopies(numbers.size(), BigDecimal.ZERO))
                        .size()
                : layout.columns().size();
        if (numbers.size() != width) {
            throw new RefusalException(
                    "the row has " + numbers.size() + " numbers, but the matrix has " + width + " columns");
        }
        int state = layout.labelledRows() ? placeOrAdd(layout.labels().stateOf(cells.get(0))) : rows.size();
        if (rows.put(state, numbers.stream().map(Numbers::cell).toList()) != null) {
            throw new RefusalException(name(state) + " is given twice");
        }
    }

    private int place(String label) {
        return places.getOrDefault(label, places.getOrDefault(Names.fold(label), -1));
    }

    private int placeOrAdd(String label) {
        if (label.isEmpty()) {
            throw new RefusalException("the row has no label");
        }
        if (place(label) < 0) {
            places.put(label, states.size());
            states.add(label);
        }
        return place(label);
    }

    private String name(int state) {
        return "the row " + (state < states.size() ? Numbers.quote(states.get(state)) : state);
    }

    private MarkovChain chain() {
        int columns = rows.values().stream().mapToInt(List::size).max().orElse(0);
        int size = layout.labelledRows() ? states.size() : columns;
        if (!layout.labelledRows() && rows.size() != columns) {
            throw new RefusalException(
                    "the matrix has " + rows.size() + " rows and " + columns + " columns; label both");
        }
        Memory.require(16.0 * size * size, "the chain has " + size + " states", Memory.LARGER_HEAP);
        if (rows.size() == size && columns == size) {
            requireRowsAreFrom(size);
        }
        int[] given = IntStream.range(0, columns).toArray();
        List<Probabilities> transition = IntStream.range(0, size)
                .mapToObj(state -> Place.at(() -> name(state), () -> row(state, given, size)))
                .toList();
        warnOfMissing(size, columns);
        List<Variable> variables = states.isEmpty() ? List.of() : List.of(new Variable("", size, states));
        int length = context.length(OptionalInt::empty);
        MarkovChain chain = new MarkovChain(variables, length, Chains.start(states, size, context), transition);
        Chains.requireZerosUnreached(chain, context, this::name, this::name);
        return chain;
    }

    private void requireRowsAreFrom(int size) {
        List<BigDecimal> cells = IntStream.range(0, size)
                .mapToObj(state -> rows.getOrDefault(state, List.of()))
                .flatMap(List::stream)
                .toList();
        if (FlatTable.CHILD_FASTEST.seemsTransposed(cells, size)) {
            throw new RefusalException(
                    "the columns sum to 1, and the rows do not; transpose the matrix, so that a row is the state that is left");
        }
    }

    private Probabilities row(int state, int[] given, int size) {
        List<BigDecimal> values = rows.get(state);
        if (values == null) {
            return Probabilities.of(1).spread(new int[] {state}, size);
        }
        boolean zeros = values.stream().allMatch(value -> value.signum() == 0);
        return zeros
                ? context.rowOrStandIn(Collections.nCopies(size, BigDecimal.ZERO))
                : context.row(values).spread(given, size);
    }

    /** A label that is spelled in two ways looks just like this, so the user should hear of it. */
    private void warnOfMissing(int size, int columns) {
        List<String> ends = IntStream.range(0, size)
                .filter(state -> !rows.containsKey(state))
                .mapToObj(states::get)
                .toList();
        if (!ends.isEmpty()) {
            context.warn("a state with a column but no row is never left: " + Numbers.quote(String.join(", ", ends)));
        }
        if (size > columns) {
            context.warn("a state with a row but no column is never entered: "
                    + Numbers.quote(String.join(", ", states.subList(columns, size))));
        }
    }
}
