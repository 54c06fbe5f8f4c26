package org.tvdist.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.tvdist.RefusalException;

/** Checks a circuit in linear time and finds the gates that share a scope. */
final class CircuitCheck {
    private final List<Gate> gates;
    private final IntFunction<String> names;
    private final boolean[] used;

    /** A multiset of variables as a 128-bit sum of random keys, since listing scopes takes quadratic space. */
    private record Scope(long high, long low, long size) {
        Scope plus(Scope other) {
            return new Scope(high + other.high, low + other.low, size + other.size);
        }
    }

    CircuitCheck(List<Gate> gates, IntFunction<String> names) {
        this.gates = gates;
        this.names = names;
        used = new boolean[gates.size()];
        used[gates.size() - 1] = true;
        for (int g = gates.size() - 1; g >= 0; g--) {
            for (int child : gates.get(g).children()) {
                used[child] |= used[g];
            }
        }
    }

    /**
     * Returns each gate's scope. If sums are smooth as multisets, every path gives the same multiset, so one path shows
     * any repeat.
     */
    int[] scopes() {
        Scope[] scopes = new Scope[gates.size()];
        int[] first = new int[gates.size()];
        Map<Scope, Integer> seen = new HashMap<>();
        for (int g = 0; g < gates.size(); g++) {
            first[g] = -1;
            if (used[g]) {
                scopes[g] = scopeOf(g, scopes);
                Integer earlier = seen.putIfAbsent(scopes[g], g);
                first[g] = earlier == null ? g : earlier;
            }
        }
        requireDecomposable(gates.size() - 1);
        return first;
    }

    private Scope scopeOf(int g, Scope[] scopes) {
        Gate gate = gates.get(g);
        if (gate instanceof Gate.Leaf leaf) {
            SplittableRandom keys = new SplittableRandom(leaf.variable());
            return new Scope(keys.nextLong(), keys.nextLong(), 1);
        }
        int first = gate.children().get(0);
        Scope scope = scopes[first];
        for (int child : gate.children().subList(1, gate.children().size())) {
            if (gate instanceof Gate.Product) {
                scope = scope.plus(scopes[child]);
            } else if (!scope.equals(scopes[child])) {
                requireDecomposable(first);
                requireDecomposable(child);
                throw new RefusalException("sum gate '" + names.apply(g) + "' is not smooth: its children '"
                        + names.apply(first) + "' and '" + names.apply(child) + "' cover different variables");
            }
        }
        if (scope.size > gates.size()) {
            requireDecomposable(g);
        }
        return scope;
    }

    /** Walks one parse tree. At a repeated variable, the culprit is the last open gate entered before its first use. */
    private void requireDecomposable(int top) {
        Map<Integer, Integer> firstUse = new HashMap<>();
        Deque<int[]> path = new ArrayDeque<>();
        int clock = 0;
        path.push(new int[] {top, 0, clock});
        while (!path.isEmpty()) {
            int[] frame = path.peek();
            Gate gate = gates.get(frame[0]);
            if (gate instanceof Gate.Leaf leaf) {
                Integer earlier = firstUse.put(leaf.variable(), frame[2]);
                if (earlier != null) {
                    int culprit = path.stream()
                            .filter(open -> open[2] < earlier)
                            .findFirst()
                            .orElseThrow()[0];
                    throw new RefusalException("product gate '" + names.apply(culprit)
                            + "' is not decomposable: two of its children cover variable " + leaf.variable());
                }
            }
            if (frame[1] < (gate instanceof Gate.Sum ? 1 : gate.children().size())) {
                clock++;
                path.push(new int[] {gate.children().get(frame[1]++), 0, clock});
            } else {
                path.pop();
            }
        }
    }

    int[] alphabets() {
        Map<Integer, Integer> sizes = new HashMap<>();
        for (int g = 0; g < gates.size(); g++) {
            if (used[g] && gates.get(g) instanceof Gate.Leaf leaf) {
                Integer earlier = sizes.put(leaf.variable(), leaf.table().size());
                if (earlier != null && earlier != leaf.table().size()) {
                    throw new RefusalException("gate '" + names.apply(g) + "' gives variable " + leaf.variable() + " "
                            + leaf.table().size() + " states, but an earlier gate gives it " + earlier);
                }
            }
        }
        int[] alphabets = new int[sizes.size()];
        for (int v = 0; v < alphabets.length; v++) {
            Integer size = sizes.get(v);
            if (size == null) {
                throw new RefusalException(
                        "the output does not cover variable " + v + "; number the variables from 0 with no gaps");
            }
            alphabets[v] = size;
        }
        return alphabets;
    }

    void requireMass() {
        boolean[] positive = new boolean[gates.size()];
        for (int g = 0; g < gates.size(); g++) {
            Gate gate = gates.get(g);
            if (gate instanceof Gate.Leaf leaf) {
                positive[g] = leaf.table().stream().anyMatch(value -> !value.isZero());
            } else if (gate instanceof Gate.Sum sum) {
                for (int i = 0; i < sum.children().size(); i++) {
                    positive[g] |= positive[sum.children().get(i)]
                            && !sum.weights().get(i).isZero();
                }
            } else {
                positive[g] = gate.children().stream().allMatch(child -> positive[child]);
            }
        }
        if (!positive[gates.size() - 1]) {
            throw new RefusalException("the total mass is zero");
        }
    }
}
