package org.tvdist.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Ratio;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Stop;

/**
 * The strongly connected components of two Bayesian networks' arcs taken together. With each such group as one variable,
 * the networks have a common topological order. Where they have one already, group v is variable v.
 */
public final class CycleGroups {
    private final int[] sizes;

    /** Each variable's parents in either network. */
    private final int[][] parents;

    private final int[][] members;
    private final int[] groupOf;

    public CycleGroups(BayesianNetwork p, BayesianNetwork q) {
        sizes = Pair.sizes(p.variables());
        parents = new int[sizes.length][];
        Arrays.setAll(
                parents,
                v -> Stream.concat(p.table(v).parents().stream(), q.table(v).parents().stream())
                        .mapToInt(parent -> parent)
                        .distinct()
                        .toArray());
        members = components(parents);
        groupOf = new int[sizes.length];
        for (int group = 0; group < members.length; group++) {
            for (int v : members[group]) {
                groupOf[v] = group;
            }
        }
    }

    /** Returns the components by Kosaraju's two searches, in the order of their first variables. */
    private static int[][] components(int[][] arcs) {
        int[][] reversed = reversed(arcs);
        BitSet visited = new BitSet();
        IntStream.Builder order = IntStream.builder();
        for (int v = 0; v < arcs.length; v++) {
            Arrays.stream(search(v, arcs, visited)).forEach(order);
        }
        int[] finished = order.build().toArray();
        visited.clear();
        List<int[]> components = new ArrayList<>();
        for (int i = finished.length - 1; i >= 0; i--) {
            if (!visited.get(finished[i])) {
                int[] component = search(finished[i], reversed, visited);
                Arrays.sort(component);
                components.add(component);
            }
        }
        components.sort(Comparator.comparingInt(component -> component[0]));
        return components.toArray(int[][]::new);
    }

    private static int[][] reversed(int[][] arcs) {
        int[] counts = new int[arcs.length];
        Arrays.stream(arcs).flatMapToInt(Arrays::stream).forEach(v -> counts[v]++);
        int[][] reversed = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int from = 0; from < arcs.length; from++) {
            for (int to : arcs[from]) {
                reversed[to][--counts[to]] = from;
            }
        }
        return reversed;
    }

    /** Returns the variables that a depth-first search newly visits, in the order in which it finishes them. */
    private static int[] search(int first, int[][] arcs, BitSet visited) {
        IntStream.Builder finished = IntStream.builder();
        // An entry is a variable and the number of its arcs that have been followed.
        Deque<int[]> path = new ArrayDeque<>();
        if (!visited.get(first)) {
            visited.set(first);
            path.push(new int[] {first, 0});
        }
        while (!path.isEmpty()) {
            Stop.check();
            int[] top = path.element();
            if (top[1] == arcs[top[0]].length) {
                finished.add(path.pop()[0]);
                continue;
            }
            int next = arcs[top[0]][top[1]++];
            if (!visited.get(next)) {
                visited.set(next);
                path.push(new int[] {next, 0});
            }
        }
        return finished.build().toArray();
    }

    /** Returns the number of joint states of each group, or the largest int if there are more. */
    public int[] sizes() {
        return Arrays.stream(members)
                .mapToInt(group -> (int) Cells.count(group, sizes))
                .toArray();
    }

    /** Returns the number of variables in the largest group. */
    public int largest() {
        return Arrays.stream(members).mapToInt(group -> group.length).max().orElseThrow();
    }

    /** Returns the groups that hold a parent of this one's variables, and last the group itself. */
    public int[] scope(int group) {
        IntStream above = Arrays.stream(members[group])
                .flatMap(v -> Arrays.stream(parents[v]))
                .map(parent -> groupOf[parent])
                .filter(other -> other != group);
        return IntStream.concat(above.distinct(), IntStream.of(group)).toArray();
    }

    /** Returns the variables of these groups. A cell over the groups has the same index over them. */
    public int[] variables(int... groups) {
        return Arrays.stream(groups)
                .flatMap(group -> Arrays.stream(members[group]))
                .toArray();
    }

    /** Returns the exact chance of a group's states given those of its parents, all read from an outcome. */
    public Ratio chance(BayesianNetwork network, int group, int[] outcome) {
        Ratio chance = network.row(members[group][0], outcome).get(outcome[members[group][0]]);
        for (int i = 1; i < members[group].length; i++) {
            int v = members[group][i];
            chance = chance.times(network.row(v, outcome).get(outcome[v]));
        }
        return chance;
    }

    /** Returns a state for each variable, given one for each group. */
    public int[] unmerge(int[] states) {
        int[] outcome = new int[sizes.length];
        for (int group = 0; group < members.length; group++) {
            Cells.assign(members[group], sizes, states[group], outcome);
        }
        return outcome;
    }
}
