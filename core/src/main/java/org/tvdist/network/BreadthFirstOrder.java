package org.tvdist.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders variables by their distance from a far end of their graph, which sweeps a lattice however it is numbered. */
final class BreadthFirstOrder {
    private final List<int[]> scopes;
    private final List<List<Integer>> mentions;

    private BreadthFirstOrder(int variables, List<int[]> scopes) {
        this.scopes = scopes;
        mentions =
                Stream.<List<Integer>>generate(ArrayList::new).limit(variables).toList();
        for (int f = 0; f < scopes.size(); f++) {
            for (int variable : scopes.get(f)) {
                mentions.get(variable).add(f);
            }
        }
    }

    static int[] of(int variables, List<int[]> scopes) {
        BreadthFirstOrder graph = new BreadthFirstOrder(variables, scopes);
        int[] outwards = graph.visit(IntStream.range(0, variables));
        return graph.visit(IntStream.range(0, variables).map(i -> outwards[variables - 1 - i]));
    }

    /**
     * Returns the variables in breadth-first order. Each part of the graph is entered at the first of these starts that
     * lies in it.
     */
    private int[] visit(IntStream starts) {
        int[] queue = new int[mentions.size()];
        BitSet seen = new BitSet();
        BitSet opened = new BitSet();
        int end = 0;
        int next = 0;
        for (int start : starts.toArray()) {
            if (!seen.get(start)) {
                seen.set(start);
                queue[end++] = start;
            }
            while (next < end) {
                for (int factor : mentions.get(queue[next++])) {
                    for (int variable : opened.get(factor) ? new int[0] : scopes.get(factor)) {
                        if (!seen.get(variable)) {
                            seen.set(variable);
                            queue[end++] = variable;
                        }
                    }
                    opened.set(factor);
                }
            }
        }
        return queue;
    }
}
