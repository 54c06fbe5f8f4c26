package org.tvdist.baseline.recursive;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tvdist.job.Memory;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * Predicts the size of the recursive coupling before it is built. Which moves a state has depends only on the components
 * that have weight in it, so states are counted by those sets.
 *
 * @param cells the states times the symbols, over all variables
 * @param met the states that one outcome can be in, over all variables, if its symbols are equally likely
 */
record StateCount(double cells, double met) {
    /** Beyond this many sets, every other one stands for two. */
    private static final int MOST_SETS = 2000;

    private record Count(double states, double met) {
        Count plus(Count other) {
            return new Count(states + other.states, met + other.met);
        }
    }

    /** Returns the count, or refuses as soon as the states are too many for the heap. */
    static StateCount of(ComponentRows rows) {
        BitSet start = new BitSet();
        for (int i = 0; i < rows.weights().length; i++) {
            start.set(i, rows.weights()[i] > 0);
        }
        Map<BitSet, Count> sets = Map.of(start, new Count(1, 1));
        double cells = 0;
        double met = 0;
        for (double[][] symbols : rows.chances()) {
            Count alive = sets.values().stream().reduce(Count::plus).orElseThrow();
            cells += alive.states * symbols.length;
            met += alive.met;
            Memory.require(
                    CouplingStates.bytes(rows, cells, alive.states),
                    "recursive-coupling would have over " + Memory.count(alive.states) + " states",
                    CouplingStates.ADVICE);
            sets = next(sets, symbols, rows.ofP());
            while (sets.size() > MOST_SETS) {
                sets = halved(sets);
            }
        }
        return new StateCount(cells, met);
    }

    private static Map<BitSet, Count> next(Map<BitSet, Count> sets, double[][] symbols, int ofP) {
        Map<BitSet, Count> next = new LinkedHashMap<>(sets);
        Counter.add(Operation.CALL, 2.0 * sets.size() * symbols.length);
        sets.forEach((set, count) -> {
            Stop.check();
            for (double[] symbol : symbols) {
                double least = set.stream().mapToDouble(i -> symbol[i]).min().orElseThrow();
                BitSet left = new BitSet();
                set.stream().filter(i -> symbol[i] > least).forEach(left::set);
                if (left.previousSetBit(ofP - 1) >= 0 && left.nextSetBit(ofP) >= 0) {
                    // With one component on each side, there is only one way to weight them.
                    if (left.cardinality() == 2) {
                        next.put(left, new Count(1, 1));
                    } else {
                        next.merge(left, new Count(count.states, count.met / symbols.length), Count::plus);
                    }
                }
            }
        });
        return next;
    }

    private static Map<BitSet, Count> halved(Map<BitSet, Count> sets) {
        Map<BitSet, Count> half = new LinkedHashMap<>();
        boolean kept = false;
        for (Map.Entry<BitSet, Count> entry : sets.entrySet()) {
            kept = !kept;
            if (kept) {
                half.put(entry.getKey(), entry.getValue().plus(entry.getValue()));
            }
        }
        return half;
    }
}
