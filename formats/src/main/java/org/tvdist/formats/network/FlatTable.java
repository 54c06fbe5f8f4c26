package org.tvdist.formats.network;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.model.Probabilities;

/** The two ways in which formats list a conditional table without labels. In both, the last parent is the fastest parent. */
public enum FlatTable {
    CHILD_FASTEST,
    CHILD_SLOWEST;

    private static final Pattern WORD = Pattern.compile("[^\\s,]++");

    /** Sums that are off by less are plain rounding, and say nothing about the layout. */
    private static final double ROUNDING = 1e-6;

    static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    static List<BigDecimal> numbers(String text) {
        return words(text).stream().map(Numbers::exact).toList();
    }

    static List<BigDecimal> counted(List<BigDecimal> values, long count) {
        if (values.size() != count) {
            throw new RefusalException("expected " + count + " numbers with decimal points, found " + values.size());
        }
        return values;
    }

    List<BigDecimal> row(List<BigDecimal> values, int states, int row) {
        int rows = values.size() / states;
        return IntStream.range(0, states)
                .mapToObj(s -> values.get(this == CHILD_FASTEST ? row * states + s : s * rows + row))
                .toList();
    }

    /** Returns whether the rows sum to 1 far better in the other layout. Short decimals would pass the test of each sum. */
    public boolean seemsTransposed(List<BigDecimal> values, int states) {
        double own = worstError(values, states);
        return own > ROUNDING
                && (this == CHILD_FASTEST ? CHILD_SLOWEST : CHILD_FASTEST).worstError(values, states) < own / 10;
    }

    private double worstError(List<BigDecimal> values, int states) {
        return IntStream.range(0, values.size() / states)
                .mapToDouble(r -> row(values, states, r).stream()
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue())
                .filter(sum -> sum != 0)
                .map(sum -> Math.abs(sum - 1))
                .max()
                .orElse(0);
    }

    /** Returns the table's rows. The hint says which writer is known to transpose this format's tables, or is empty. */
    List<Probabilities> rows(List<BigDecimal> values, NetworkDraft.Family family, ReadContext context, String hint) {
        int states = family.child().size();
        if (seemsTransposed(counted(values, (long) states * family.rowCount()), states)) {
            throw new RefusalException("the rows sum to 1 only if the child's state varies "
                    + (this == CHILD_FASTEST ? "slowest" : "fastest") + ", against the format's rule" + hint
                    + "; save the network as BIF");
        }
        return IntStream.range(0, values.size() / states)
                .mapToObj(r -> Place.at(
                        () -> "the row " + family.labels(r), () -> context.rowOrStandIn(row(values, states, r))))
                .toList();
    }

    /** Refuses a table that would mean something else if its writer had the first parent fastest. */
    static void requireParentOrderIdle(List<Probabilities> rows, NetworkDraft.Family family, String sign) {
        for (int row = 0; row < rows.size(); row++) {
            int reversed = 0;
            for (int i = family.parents().size() - 1, rest = row;
                    i >= 0;
                    rest /= family.parents().get(i--).size()) {
                reversed = reversed * family.parents().get(i).size()
                        + rest % family.parents().get(i).size();
            }
            if (!rows.get(row).equals(rows.get(reversed))) {
                throw new RefusalException("aGrUM is known to write such tables with the parents reversed, and " + sign
                        + "; save the network as BIF, or remove that if the last parent varies fastest");
            }
        }
    }
}
