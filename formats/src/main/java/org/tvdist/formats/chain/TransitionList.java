package org.tvdist.formats.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.job.Memory;
import org.tvdist.matching.Names;

/** A matrix with a line for each transition: the state that is left, the state that is entered, and the probability or count. */
final class TransitionList {
    /** No sum tells counts from other whole numbers, so their header must. */
    private static final Set<String> COUNT_HEADERS = Set.of("freq", "frequency", "count", "counts", "n");

    private final List<Line> entries;
    private final int from;
    private final int to;

    /** Each state's place, by its folded name. */
    private final Map<String, Integer> places = new LinkedHashMap<>();

    private final List<String> states = new ArrayList<>();

    private TransitionList(List<Line> entries, int from, int to) {
        this.entries = entries;
        this.from = from;
        this.to = to;
        for (int column : new int[] {from, to}) {
            for (String state : column(entries, column)) {
                if (places.putIfAbsent(Names.fold(state), states.size()) == null) {
                    states.add(state);
                }
            }
        }
    }

    /**
     * Returns the matrix of the list that starts at the first of these lines, which may be its header.
     *
     * @param isTop false if a line above might be a header. No sum would show that counts were read the wrong way round.
     */
    static Optional<WrittenMatrix> of(List<Line> lines, boolean isTop) {
        // pandas calls a column without a name 0, so a header is known by its words, which no other line has.
        List<String> words = lines.get(0).cells().stream()
                .filter(cell -> !cell.isEmpty() && !Line.isValue(cell))
                .toList();
        boolean hasHeader = !words.isEmpty()
                && lines.stream()
                        .skip(1)
                        .filter(line -> !line.cells().equals(lines.get(0).cells()))
                        .allMatch(line -> Collections.disjoint(line.cells(), words));
        List<Line> body = lines.subList(hasHeader ? 1 : 0, lines.size());
        List<Line> entries = body.stream()
                .filter(line -> line.size() > 2 && line.cells().stream().anyMatch(Line::isValue))
                .toList();
        if (entries.size() < 2
                || body.indexOf(entries.get(0)) > 1
                || entries.stream()
                        .anyMatch(line -> line.size() != entries.get(0).size())
                || body.stream().anyMatch(line -> line.size() < 3 && (line.endsInProbability() || line.isData()))) {
            return Optional.empty();
        }
        int width = entries.get(0).size();
        List<String> header = lines.get(0).cells().stream().map(Names::fold).toList();
        // R leaves the index out of the header.
        int index = width > header.size()
                        && areDistinctWholes(column(entries, 0))
                        && !countsLines(column(entries, width - 1))
                ? 1
                : 0;
        List<Integer> counts = IntStream.range(index, Math.min(width, index + header.size()))
                .filter(c -> hasHeader && COUNT_HEADERS.contains(header.get(c - index)))
                .boxed()
                .toList();
        List<Integer> ends = IntStream.range(0, width)
                .filter(c -> !counts.contains(c) && holdsStates(column(entries, c), width))
                .boxed()
                .limit(2)
                .toList();
        if (ends.size() < 2
                || Collections.disjoint(
                        Names.folded(column(entries, ends.get(0))), Names.folded(column(entries, ends.get(1))))) {
            return Optional.empty();
        }
        int from = header.contains("to") && header.indexOf("to") < header.indexOf("from") ? 1 : 0;
        TransitionList list = new TransitionList(entries, ends.get(from), ends.get(1 - from));
        boolean isNamed = column(entries, ends.get(1)).stream().noneMatch(Line::isValue);
        List<Integer> others =
                IntStream.range(0, width).filter(c -> !ends.contains(c)).boxed().toList();
        List<Integer> numbers = others.stream()
                .filter(c -> width == 3 || !countsLines(column(entries, c)))
                .toList();
        // Of several columns, such as counts and shares, the probabilities are those that sum to 1.
        List<Integer> values = isNamed && numbers.size() == 1
                ? numbers
                : others.stream().filter(list::sumsToOne).toList();
        List<Integer> chosen = values.isEmpty() ? counts : values;
        return chosen.size() == 1
                ? Optional.of(list.matrix(chosen.get(0), body))
                        .filter(matrix -> hasHeader || isTop || !matrix.holdsCounts())
                : Optional.empty();
    }

    /** Returns whether a column holds names, or whole numbers that do not just count the lines, as R and pandas do. */
    private static boolean holdsStates(List<String> cells, int width) {
        return cells.stream().allMatch(cell -> Line.isWhole(cell) || !Line.isValue(cell))
                && (cells.stream().noneMatch(Line::isWhole)
                        || Names.folded(cells).size() < cells.size()
                        || width == 3);
    }

    /** Returns whether a column numbers the lines, as does the index of R or pandas. Two different ones could be 0 and 1. */
    private static boolean countsLines(List<String> cells) {
        return cells.size() > 2
                && areDistinctWholes(cells)
                && cells.stream().allMatch(cell -> Line.value(cell) <= cells.size());
    }

    private static boolean areDistinctWholes(List<String> cells) {
        return cells.stream().allMatch(Line::isWhole) && Set.copyOf(cells).size() == cells.size();
    }

    private static List<String> column(List<Line> entries, int column) {
        return entries.stream().map(line -> line.cells().get(column)).toList();
    }

    private int place(Line entry, int column) {
        return places.getOrDefault(Names.fold(entry.cells().get(column)), -1);
    }

    private boolean sumsToOne(int column) {
        return entries.stream()
                .collect(Collectors.groupingBy(
                        entry -> place(entry, from),
                        Collectors.summingDouble(
                                entry -> Line.value(entry.cells().get(column)))))
                .values()
                .stream()
                .allMatch(WrittenMatrix::isNearOne);
    }

    /** A transition that is not listed has probability 0. So a misspelt state would pass, unless each needs a line of its own. */
    private WrittenMatrix matrix(int values, List<Line> lines) {
        Memory.require(
                8.0 * states.size() * states.size(), "the chain has " + states.size() + " states", Memory.LARGER_HEAP);
        Map<Integer, WrittenMatrix.Row> rows = new LinkedHashMap<>();
        Set<List<Integer>> listed = new HashSet<>();
        for (Line entry : lines) {
            // A line of two states that has lost its number must not pass for a note.
            if (entry.size() <= Math.max(from, to) || place(entry, from) < 0 || place(entry, to) < 0) {
                continue;
            }
            if (!listed.add(List.of(place(entry, from), place(entry, to)))) {
                throw new RefusalException("line " + entry.number() + ": the transition from "
                        + Numbers.quote(entry.cells().get(from)) + " to "
                        + Numbers.quote(entry.cells().get(to)) + " is given twice");
            }
            String cell = values < entry.size() ? entry.cells().get(values) : "";
            Place.during(() -> "line " + entry.number(), () -> Numbers.cell(cell));
            rows.computeIfAbsent(
                            place(entry, from),
                            state -> new WrittenMatrix.Row(
                                    entry.number(),
                                    states.get(state),
                                    new ArrayList<>(Collections.nCopies(states.size(), "0"))))
                    .cells()
                    .set(place(entry, to), cell);
        }
        if (states.contains("")) {
            throw new RefusalException("a line lacks one of its two states; if it holds totals, delete it");
        }
        for (int state = 0; state < states.size(); state++) {
            if (!rows.containsKey(state)) {
                throw new RefusalException(
                        "no transition leaves the state " + Numbers.quote(states.get(state))
                                + "; correct its spelling, or if it is never left, add a line from it to itself with probability 1");
            }
        }
        WrittenMatrix matrix = new WrittenMatrix(states, List.copyOf(rows.values()), true, List.of());
        // Among probabilities, the sums give a misspelt state away.
        Set<String> entered = Names.folded(column(entries, to));
        Optional<String> unentered = states.stream()
                .filter(state -> !entered.contains(Names.fold(state)))
                .findFirst();
        if (unentered.isPresent() && matrix.holdsCounts()) {
            throw new RefusalException("no transition enters the state " + Numbers.quote(unentered.get())
                    + "; correct its spelling, or if it is never entered, add a line to it with the count 0");
        }
        return matrix;
    }
}
