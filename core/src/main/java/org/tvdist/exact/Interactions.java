package org.tvdist.exact;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Ratio;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Work;

/**
 * Decides whether two Markov networks without zeros are one distribution, at any width. Each has one canonical form, a product
 * of interactions that are 1 wherever a variable is in its first state (docs/theory.md). The arithmetic is exact.
 */
final class Interactions {
    /** An interaction is a product of as many entries as its table has, so large tables would take too many digits. */
    private static final int MOST_CELLS = 256;

    private record State(int variable, int state) {}

    private record Quotient(BigDecimal top, BigDecimal bottom) {
        Quotient times(Quotient other) {
            Counter.add(Work.EXACT_DIFFERENCE, 1);
            return new Quotient(top.multiply(other.top), bottom.multiply(other.bottom));
        }

        Quotient inverse() {
            return new Quotient(bottom, top);
        }

        boolean isOne() {
            return top.compareTo(bottom) == 0;
        }
    }

    private Interactions() {}

    /** Returns whether the pair is one that {@link #agree} decides. */
    static boolean appliesTo(Pair pair) {
        return pair.areBoth(Kind.MARKOV_NETWORK)
                && Stream.of(pair.p(), pair.q())
                        .flatMap(model -> ((MarkovNetwork) model).factors().stream())
                        .map(MarkovNetwork.Factor::values)
                        .allMatch(table ->
                                table.size() <= MOST_CELLS && table.stream().noneMatch(Ratio::isZero));
    }

    static boolean agree(Pair pair) {
        Map<List<State>, List<Quotient>> ofRatio = new HashMap<>();
        int[] sizes = pair.sizes();
        ((MarkovNetwork) pair.p()).factors().forEach(factor -> add(factor, false, sizes, ofRatio));
        ((MarkovNetwork) pair.q()).factors().forEach(factor -> add(factor, true, sizes, ofRatio));
        return ofRatio.values().stream().allMatch(parts -> product(parts).isOne());
    }

    /** Adds a factor's part of each interaction of P/Q, which is named by the states that are not their variable's first. */
    private static void add(
            MarkovNetwork.Factor factor, boolean isOfQ, int[] allSizes, Map<List<State>, List<Quotient>> parts) {
        int[] sizes =
                factor.scope().stream().mapToInt(variable -> allSizes[variable]).toArray();
        Quotient[] table = factor.values().stream()
                .map(value -> new Quotient(value.numerator(), value.denominator()))
                .toArray(Quotient[]::new);
        for (int axis = sizes.length - 1, stride = 1; axis >= 0; stride *= sizes[axis--]) {
            for (int cell = 0; cell < table.length; cell++) {
                int state = cell / stride % sizes[axis];
                table[cell] = state == 0 ? table[cell] : table[cell].times(table[cell - state * stride].inverse());
            }
        }
        int[] states = new int[sizes.length];
        for (int cell = 1; Cells.advance(sizes, states); cell++) {
            List<State> name = IntStream.range(0, sizes.length)
                    .filter(axis -> states[axis] > 0)
                    .mapToObj(axis -> new State(factor.scope().get(axis), states[axis]))
                    .sorted(Comparator.comparingInt(State::variable))
                    .toList();
            parts.computeIfAbsent(name, unused -> new ArrayList<>()).add(isOfQ ? table[cell].inverse() : table[cell]);
        }
    }

    /** Multiplies by halves, since a variable may be in very many factors, and each adds its digits. */
    private static Quotient product(List<Quotient> parts) {
        int half = parts.size() / 2;
        return half == 0
                ? parts.get(0)
                : product(parts.subList(0, half)).times(product(parts.subList(half, parts.size())));
    }
}
