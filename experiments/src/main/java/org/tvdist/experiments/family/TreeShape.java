package org.tvdist.experiments.family;

import java.util.function.IntBinaryOperator;
import java.util.random.RandomGenerator;

/** The shapes of v-tree that hostile circuits are built on. */
enum TreeShape {
    CHAIN,
    /** Two chains that meet at the root. */
    FORK,
    /** Chains of six variables, joined one after another. */
    SPINE,
    BALANCED,
    RANDOM;

    private static final int RIB = 6;

    /** Returns the two children of each inner node, children first. Node v below n is a leaf, and n + i the i-th here. */
    int[][] joins(int n, RandomGenerator random) {
        IntBinaryOperator split = switch (this) {
            case CHAIN -> (from, to) -> to - 1;
            case FORK -> (from, to) -> to - from == n ? n / 2 : to - 1;
            case SPINE -> (from, to) -> to - from > RIB ? (to - 1) / RIB * RIB : to - 1;
            case BALANCED -> (from, to) -> (from + to) / 2;
            case RANDOM -> (from, to) -> random.nextInt(from + 1, to);
        };
        int[][] joins = new int[n - 1][];
        int[][] ranges = new int[n - 1][];
        int next = n - 2;
        if (n > 1) {
            ranges[next--] = new int[] {0, n};
        }
        // Parents first and without recursion, since a chain is as deep as it is long.
        for (int node = n - 2; node >= 0; node--) {
            int middle = split.applyAsInt(ranges[node][0], ranges[node][1]);
            int[][] halves = {{ranges[node][0], middle}, {middle, ranges[node][1]}};
            joins[node] = new int[2];
            for (int side = 0; side < 2; side++) {
                boolean isLeaf = halves[side][1] - halves[side][0] == 1;
                joins[node][side] = isLeaf ? halves[side][0] : n + next;
                if (!isLeaf) {
                    ranges[next--] = halves[side];
                }
            }
        }
        return joins;
    }
}
