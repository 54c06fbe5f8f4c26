package org.tvdist.circuit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tvdist.work.Stop;

/** A binary tree over the variables, in post-order with the larger child on the left, so that few results wait. */
public final class VTree {
    private final int[] left;
    private final int[] right;
    private final int[] variable;
    private final int[] parent;
    private final int[] leaf;

    private VTree(int variables) {
        left = new int[2 * variables - 1];
        right = new int[left.length];
        variable = new int[left.length];
        parent = new int[left.length];
        leaf = new int[variables];
    }

    public static VTree chain(int variables) {
        return chain(variables, step -> step);
    }

    public static VTree reversedChain(int variables) {
        return chain(variables, step -> variables - 1 - step);
    }

    private static VTree chain(int variables, IntUnaryOperator order) {
        Builder builder = new Builder(variables);
        builder.chain(variables, order);
        return builder.build();
    }

    public int size() {
        return left.length;
    }

    public int root() {
        return left.length - 1;
    }

    public boolean isLeaf(int node) {
        return variable[node] >= 0;
    }

    public int left(int node) {
        return left[node];
    }

    public int right(int node) {
        return right[node];
    }

    public int variable(int node) {
        return variable[node];
    }

    public int parent(int node) {
        return parent[node];
    }

    public int sibling(int node) {
        return left[parent[node]] + right[parent[node]] - node;
    }

    public int leafOf(int index) {
        return leaf[index];
    }

    /** Joins subtrees until one is left. Subtree v, for v below the number of variables, is that variable's leaf. */
    public static final class Builder {
        private final int variables;
        private final int[] first;
        private final int[] second;
        private final int[] leaves;
        private final int[] above;
        private int count;

        public Builder(int variables) {
            this.variables = variables;
            first = new int[2 * variables - 1];
            second = new int[first.length];
            leaves = new int[first.length];
            Arrays.fill(leaves, 1);
            above = IntStream.range(0, first.length).toArray();
            count = variables;
        }

        private int chain(int steps, IntUnaryOperator order) {
            int top = order.applyAsInt(0);
            for (int step = 1; step < steps; step++) {
                top = join(top, order.applyAsInt(step));
            }
            return top;
        }

        int join(int a, int b) {
            Stop.check();
            first[count] = leaves[a] >= leaves[b] ? a : b;
            second[count] = a + b - first[count];
            leaves[count] = leaves[a] + leaves[b];
            above[a] = count;
            above[b] = count;
            return count++;
        }

        /** Joins the subtrees that hold these variables, largest first, and returns how many variables they cover. */
        public int gather(IntStream members) {
            List<Integer> parts = members.map(this::top)
                    .distinct()
                    .boxed()
                    .sorted(Comparator.comparingInt(part -> -leaves[part]))
                    .toList();
            return leaves[parts.stream().reduce(this::join).orElseThrow()];
        }

        /** Returns the root of the subtree that holds this one, by union-find with path halving. */
        private int top(int subtree) {
            int node = subtree;
            while (above[node] != node) {
                above[node] = above[above[node]];
                node = above[node];
            }
            return node;
        }

        public VTree build() {
            VTree tree = new VTree(variables);
            int[] place = new int[count];
            place[count - 1] = count - 1;
            for (int old = count - 1; old >= 0; old--) {
                Stop.check();
                int node = place[old];
                tree.variable[node] = old < variables ? old : -1;
                if (old < variables) {
                    tree.leaf[old] = node;
                } else {
                    tree.right[node] = place[second[old]] = node - 1;
                    tree.left[node] = place[first[old]] = node - 2 * leaves[second[old]];
                    tree.parent[tree.left[node]] = node;
                    tree.parent[tree.right[node]] = node;
                }
            }
            return tree;
        }
    }
}
