package org.tvdist.formats.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/** Fills a table row by row. A row given by its own labels beats one given with "*", which beats the default. */
final class LabelledRows {
    /** Reading must stay linear, so "*" rows may cover a table only this many times. */
    private static final int MOST_COVERS = 16;

    private final NetworkDraft.Family family;
    private final ReadContext context;
    private final Probabilities[] rows;
    private final BitSet spelledOut = new BitSet();
    private final List<Map<String, Integer>> places = new ArrayList<>();
    private @Nullable Probabilities fallback;
    private long covered;

    LabelledRows(NetworkDraft.Family family, ReadContext context) {
        this.family = family;
        this.context = context;
        rows = new Probabilities[family.rowCount()];
        for (Variable parent : family.parents()) {
            places.add(
                    IntStream.range(0, parent.size()).boxed().collect(Collectors.toMap(parent.states()::get, s -> s)));
        }
    }

    boolean isLabel(int parent, String label) {
        return parent < places.size()
                && (label.equals("*") || places.get(parent).containsKey(label));
    }

    private Probabilities row(List<BigDecimal> values) {
        return context.rowOrStandIn(FlatTable.counted(values, family.child().size()));
    }

    void setDefault(List<BigDecimal> values) {
        fallback = row(values);
    }

    /** Takes all rows at once, the child's state varying slowest. */
    void setAll(List<BigDecimal> values) {
        int states = family.child().size();
        FlatTable.counted(values, (long) states * rows.length);
        IntStream.range(0, rows.length).forEach(r -> set(r, row(FlatTable.CHILD_SLOWEST.row(values, states, r))));
    }

    void set(List<String> labels, List<BigDecimal> values) {
        if (labels.size() != places.size()) {
            throw new RefusalException("expected " + places.size() + " parents' states, found " + labels.size());
        }
        Probabilities row = row(values);
        int[] cells = {0};
        for (int i = 0; i < labels.size(); i++) {
            Variable parent = family.parents().get(i);
            if (!isLabel(i, labels.get(i))) {
                throw new RefusalException(
                        Numbers.quote(labels.get(i)) + " is not a state of " + Numbers.quote(parent.name()));
            }
            Integer state = places.get(i).get(labels.get(i));
            int size = parent.size();
            int from = state == null ? 0 : state;
            int to = state == null ? size : state + 1;
            cells = Arrays.stream(cells)
                    .flatMap(cell -> IntStream.range(cell * size + from, cell * size + to))
                    .toArray();
        }
        covered += cells.length;
        if (covered > (long) MOST_COVERS * rows.length) {
            throw new RefusalException("rows with '*' cover the table more than " + MOST_COVERS + " times over");
        }
        for (int cell : cells) {
            if (cells.length == 1) {
                set(cell, row);
            } else if (!spelledOut.get(cell)) {
                rows[cell] = row;
            }
        }
    }

    private void set(int cell, Probabilities row) {
        if (spelledOut.get(cell)) {
            throw new RefusalException("the row " + family.labels(cell) + " is given twice");
        }
        spelledOut.set(cell);
        rows[cell] = row;
    }

    List<Probabilities> finish() {
        for (int cell = 0; cell < rows.length; cell++) {
            if (rows[cell] == null) {
                if (fallback == null) {
                    throw new RefusalException("the row " + family.labels(cell) + " is missing");
                }
                rows[cell] = fallback;
            }
        }
        return List.of(rows);
    }
}
