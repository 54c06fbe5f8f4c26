package org.tvdist.formats.chain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.network.FlatTable;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.job.Memory;
import org.tvdist.matching.Names;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.Variable;

/** Reads a Markov chain from its transition matrix: a row for where it is, and a column for where it goes. */
public final class MatrixReader {
    /** Among probabilities, the sums refuse totals that do not add up. Among counts, only their name can. */
    private static final Set<String> TOTALS = Set.of("sum", "all", "total", "totals", "grand total");

    private final WrittenMatrix matrix;
    private final ReadContext context;
    private final boolean holdsCounts;
    private final List<String> states;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<Integer, List<BigDecimal>> rows = new HashMap<>();

    private MatrixReader(WrittenMatrix matrix, ReadContext context) {
        this.matrix = matrix;
        this.context = context;
        holdsCounts = matrix.holdsCounts();
        states = new ArrayList<>(matrix.columns());
        Map<String, Long> spellings =
                states.stream().collect(Collectors.groupingBy(Names::fold, Collectors.counting()));
        for (int s = 0; s < states.size(); s++) {
            if (spellings.getOrDefault(Names.fold(states.get(s)), 0L) == 1) {
                places.put(Names.fold(states.get(s)), s);
            }
        }
        IntStream.range(0, states.size()).forEach(s -> places.put(states.get(s), s));
    }

    /** Returns what reads the text's matrix, if it has one. */
    public static Optional<Function<ReadContext, Model>> of(String text) {
        return WrittenMatrix.find(text).map(matrix -> context -> read(Totals.without(matrix), context));
    }

    private static MarkovChain read(WrittenMatrix matrix, ReadContext context) {
        MatrixReader reader = new MatrixReader(matrix, context);
        matrix.rows().forEach(row -> Place.during(() -> "line " + row.line(), () -> reader.row(row)));
        matrix.warnings().forEach(context::warn);
        return reader.chain();
    }

    private void row(WrittenMatrix.Row row) {
        boolean isLabelled = !matrix.columns().isEmpty();
        int width = isLabelled ? matrix.columns().size() : matrix.rows().size();
        if (row.cells().size() != width) {
            throw new RefusalException(
                    "the row has " + row.cells().size() + " numbers, but the matrix has " + width + " columns");
        }
        int state = isLabelled ? placeOrAdd(row.state()) : rows.size();
        if (rows.put(state, row.cells().stream().map(Numbers::cell).toList()) != null) {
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
        int size = Math.max(states.size(), columns);
        Memory.require(16.0 * size * size, "the chain has " + size + " states", Memory.LARGER_HEAP);
        if (rows.size() == size && columns == size) {
            requireRowsAreFrom(size);
        }
        if (holdsCounts) {
            checkCounts();
        }
        int[] given = IntStream.range(0, columns).toArray();
        List<Probabilities> transition = IntStream.range(0, size)
                .mapToObj(state -> Place.at(() -> name(state), () -> row(state, given, size)))
                .toList();
        checkMissing(size, columns);
        List<Variable> variables = states.isEmpty() ? List.of() : List.of(new Variable("", size, states));
        int length = context.length(OptionalInt::empty);
        MarkovChain chain =
                new MarkovChain(variables, length, Chains.start(states, transition, context, this::name), transition);
        Chains.requireZerosUnreached(chain, context, this::name, this::name);
        return chain;
    }

    private void requireRowsAreFrom(int size) {
        List<BigDecimal> cells = IntStream.range(0, size)
                .mapToObj(state -> rows.getOrDefault(state, List.of()))
                .flatMap(List::stream)
                .toList();
        // Whole percentages pass for counts, so those are also tested as hundredths.
        if (FlatTable.CHILD_FASTEST.seemsTransposed(cells, size)
                || (holdsCounts
                        && FlatTable.CHILD_FASTEST.seemsTransposed(
                                cells.stream()
                                        .map(cell -> cell.movePointLeft(2))
                                        .toList(),
                                size))) {
            throw new RefusalException("the columns sum to " + (holdsCounts ? "1 or 100" : "1")
                    + ", and the rows do not; transpose the matrix, so that a row is the state that is left");
        }
    }

    private void checkCounts() {
        Set<Boolean> hasThreeDecimals = rows.values().stream()
                .flatMap(List::stream)
                .map(count -> count.scale() == 3)
                .collect(Collectors.toSet());
        if (hasThreeDecimals.size() > 1) {
            throw new RefusalException(
                    "some counts end in ',000' or '.000', which could be thousands; write them without a separator");
        }
        for (String state : states) {
            if (TOTALS.contains(Names.fold(state))) {
                throw new RefusalException(
                        Numbers.quote(state)
                                + " is named like totals, but its counts are not those of the others together; delete it, or rename the state");
            }
        }
        int last = rows.size() - 1;
        if (states.isEmpty() && last > 1 && Totals.sumsOtherColumns(last, matrix.rows())) {
            throw new RefusalException(
                    "the last column could hold the totals of the rows; delete all totals, or label the states");
        }
        if (!rows.containsKey(0) && Totals.numbersRows(matrix.rows())) {
            throw new RefusalException("the column " + Numbers.quote(states.get(0))
                    + " has no row, and could number the rows; delete it, or give that state a row");
        }
        context.warn(
                "the table holds counts, so each row was divided by its sum; a row is taken as the state that is left");
    }

    private Probabilities row(int state, int[] given, int size) {
        List<BigDecimal> values = rows.get(state);
        if (values == null) {
            return Probabilities.of(1).spread(new int[] {state}, size);
        }
        boolean zeros = values.stream().allMatch(value -> value.signum() == 0);
        if (zeros) {
            return context.rowOrStandIn(Collections.nCopies(size, BigDecimal.ZERO));
        }
        Probabilities row = holdsCounts
                ? Probabilities.proportionalTo(values.stream().map(Ratio::of).toList())
                : context.row(values);
        return row.spread(given, size);
    }

    /**
     * Refuses a row without a column that may be no state of its own: a state's second spelling, or the totals. It is beyond
     * doubt if the chain is asked to start there. Totals change nothing if the chain starts elsewhere.
     */
    private void checkMissing(int size, int columns) {
        List<String> ends = IntStream.range(0, size)
                .filter(state -> !rows.containsKey(state))
                .mapToObj(states::get)
                .toList();
        int start = context.start().map(this::place).orElse(-1);
        for (WrittenMatrix.Row row : Totals.withoutColumnOfItsOwn(matrix)) {
            String advice =
                    "; if it is a state that is never entered, add a column of zeros for it, or start there with ModelReader.withStart";
            if (!ends.isEmpty() && place(row.state()) != start) {
                throw new RefusalException(name(place(row.state())) + " has no column, and the column "
                        + Numbers.quote(ends.get(0)) + " has no row; if they are one state, spell it one way" + advice);
            }
            if (start < 0 && !Chains.startsStationary(context) && Totals.couldBeMean(row, matrix)) {
                throw new RefusalException(name(place(row.state()))
                        + " has no column, and its numbers could be the totals of the other rows; if so, delete it"
                        + advice);
            }
        }
        if (ends.size() > 1 && size == columns && ends.equals(states.subList(size - ends.size(), size))) {
            throw new RefusalException(
                    "the last " + ends.size() + " states have no row, as if only the head of the matrix was printed: "
                            + Numbers.quote(String.join(", ", ends))
                            + "; if they are never left, give each a row with 1 in its own column");
        }
        if (!ends.isEmpty()) {
            context.warn("a state with a column but no row is never left: " + Numbers.quote(String.join(", ", ends)));
        }
        if (size > columns) {
            context.warn("a state with a row but no column is never entered: "
                    + Numbers.quote(String.join(", ", states.subList(columns, size))));
        }
    }
}
