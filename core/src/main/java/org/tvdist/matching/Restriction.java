package org.tvdist.matching;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tvdist.model.Model;
import org.tvdist.network.Networks;
import org.tvdist.pair.Kind;
import org.tvdist.subset.Conditioned;
import org.tvdist.subset.Padding;
import org.tvdist.subset.SummingOut;

/**
 * Turns a query about part of two models into two whole models. A variable that cannot simply be dropped stays, after
 * those that are compared, as a placeholder with one state. No sum over such variables is formed, since its exact
 * digits would grow with their number; each method forms it in its own precision.
 */
final class Restriction {
    private final SubsetQuery query;
    private final List<Relabelling> moves;
    private final Conditioned[] sides = new Conditioned[2];

    /** For each model, the place in the pair of each variable that it still has. */
    private final int[][] places = new int[2][];

    /** The placeholders, by what they stand for. A variable of both models has one, so that like models stay alike. */
    private final Map<Integer, Integer> placeholders = new HashMap<>();

    private final int shown;

    /** The moves say where each model's kept variables and their states go. */
    Restriction(SubsetQuery query, List<Relabelling> moves) {
        this.query = query;
        this.moves = moves;
        shown = moves.get(0).sizes().length;
        Arrays.setAll(sides, side -> Conditioned.of(query.part(side), false));
        if (Arrays.stream(sides).anyMatch(side -> side.origins().length > shown)) {
            Arrays.setAll(
                    sides,
                    side -> Kind.of(sides[side].model()).isSequence()
                            ? Conditioned.of(query.part(side), true)
                            : sides[side]);
        }
        Arrays.setAll(
                places,
                side -> Arrays.stream(sides[side].origins())
                        .map(origin -> place(side, origin))
                        .toArray());
    }

    private int rank(int side, int origin) {
        return Arrays.binarySearch(query.part(side).kept(), origin);
    }

    private int place(int side, int origin) {
        if (rank(side, origin) >= 0) {
            return moves.get(side).order()[rank(side, origin)];
        }
        int key = side == 0 || origin < 0
                ? origin
                : query.inFirst(origin) >= 0
                        ? query.inFirst(origin)
                        : query.part(0).evidence().length + origin;
        return placeholders.computeIfAbsent(key, absent -> shown + placeholders.size());
    }

    List<Model> models() {
        return SummingOut.apply(List.of(aligned(0), aligned(1)), shown);
    }

    private Model aligned(int side) {
        int count = shown + placeholders.size();
        BitSet own = new BitSet();
        Arrays.stream(places[side]).forEach(own::set);
        int[] missing =
                IntStream.range(0, count).filter(place -> !own.get(place)).toArray();
        Model padded =
                missing.length == 0 ? sides[side].model() : Padding.apply(sides[side].model(), hosts(side, missing));
        int[] order = IntStream.concat(Arrays.stream(places[side]), Arrays.stream(missing))
                .toArray();
        int[] sizes = Arrays.copyOf(moves.get(side).sizes(), count);
        int[][] states = new int[count][];
        for (int v = 0; v < count; v++) {
            if (order[v] < shown) {
                states[v] = moves.get(side).states()[rank(side, sides[side].origins()[v])];
            } else {
                sizes[order[v]] = padded.variables().get(v).size();
                states[v] = IntStream.range(0, sizes[order[v]]).toArray();
            }
        }
        return new Relabelling(order, states, sizes).apply(padded);
    }

    /** Returns, for each place that a model lacks, its own variable that is nearest in the other model's graph. */
    private int[] hosts(int side, int[] missing) {
        int[] hosts = new int[shown + placeholders.size()];
        Arrays.fill(hosts, -1);
        IntStream.range(0, places[side].length).forEach(v -> hosts[places[side][v]] = v);
        Map<Integer, List<int[]>> mentions = new HashMap<>();
        for (int[] scope : Networks.scopes(sides[1 - side].model())) {
            int[] placed = Arrays.stream(scope).map(v -> places[1 - side][v]).toArray();
            Arrays.stream(placed)
                    .forEach(place -> mentions.computeIfAbsent(place, absent -> new ArrayList<>())
                            .add(placed));
        }
        Deque<Integer> open =
                new ArrayDeque<>(Arrays.stream(places[side]).boxed().toList());
        while (!open.isEmpty()) {
            int from = open.remove();
            for (int[] scope : mentions.getOrDefault(from, List.of())) {
                Arrays.stream(scope).filter(place -> hosts[place] < 0).forEach(place -> {
                    hosts[place] = hosts[from];
                    open.add(place);
                });
            }
        }
        return Arrays.stream(missing).map(place -> Math.max(0, hosts[place])).toArray();
    }
}
