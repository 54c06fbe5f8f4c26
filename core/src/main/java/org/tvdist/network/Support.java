package org.tvdist.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Probabilities;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Stop;

/** Answers which outcomes have mass at all, by summing out variables with no arithmetic, so that nothing underflows. */
public final class Support {
    /** The mark of a cell that is 0. Any product with it is 0, and a sum ignores it. */
    private static final int IMPOSSIBLE = Integer.MAX_VALUE;

    private static final int UNMARKED = Integer.MAX_VALUE - 1;

    private static final int BYTES_PER_CELL = 2 * Conditionals.BYTES_PER_CELL;

    /** A network of any width can be enumerated within the hour, up to about this many outcomes. */
    private static final double MOST_LISTED = 0x1p32;

    /** A row of a Bayesian network's table. */
    public record Row(int variable, int index) {}

    private Support() {}

    /** Refuses a Markov network that can neither be listed nor held beside another like it, or whose factors rule out every outcome. */
    public static void requireUsable(MarkovNetwork network) {
        if (!hasMass(network, "the Markov network")) {
            throw new RefusalException("the Markov network's total mass is zero: its factors rule out every outcome");
        }
    }

    /** Refuses a Markov network that cannot be compared, neither as it is nor as a Bayesian network. */
    public static void requireComparable(MarkovNetwork network) {
        if (DirectedFactors.of(network).isEmpty()) {
            requireUsable(network);
        }
    }

    /** Returns whether a Markov network is narrow enough to hold beside another like it. */
    static boolean fits(MarkovNetwork network) {
        return Buckets.of(network).fit(BYTES_PER_CELL);
    }

    /** Returns whether some outcome has mass. A network that is too wide, and too large to list, is refused, under this name. */
    public static boolean hasMass(MarkovNetwork network, String name) {
        int[] sizes = Pair.sizes(network.variables());
        Buckets all = Buckets.of(network);
        if (!all.fit(BYTES_PER_CELL)
                && Cells.count(IntStream.range(0, sizes.length).toArray(), sizes) <= MOST_LISTED) {
            return hasMassInList(network, sizes);
        }
        List<Buckets.Bucket> buckets = all.requireFit(BYTES_PER_CELL, name);
        List<int[]> marks = network.factors().stream()
                .map(factor -> factor.values().stream()
                        .mapToInt(value -> value.isZero() ? IMPOSSIBLE : UNMARKED)
                        .toArray())
                .toList();
        return marks.stream().flatMapToInt(Arrays::stream).noneMatch(mark -> mark == IMPOSSIBLE)
                || least(sizes, Buckets.scopes(network), marks, buckets) != IMPOSSIBLE;
    }

    /** Goes through the outcomes in order, and skips all that begin like one which a factor has ruled out. */
    private static boolean hasMassInList(MarkovNetwork network, int[] sizes) {
        int[] lastVariables = Buckets.scopes(network).stream()
                .mapToInt(scope -> Arrays.stream(scope).max().orElse(-1))
                .toArray();
        int[] outcome = new int[sizes.length];
        do {
            Stop.check();
            OptionalInt ruledOutAt = IntStream.range(0, lastVariables.length)
                    .filter(f -> network.value(f, outcome).isZero())
                    .map(f -> lastVariables[f])
                    .min();
            if (ruledOutAt.isEmpty()) {
                return true;
            }
            IntStream.range(ruledOutAt.getAsInt() + 1, sizes.length).forEach(v -> outcome[v] = sizes[v] - 1);
        } while (Cells.advance(sizes, outcome));
        return false;
    }

    /** Returns a suspect row that some outcome reaches without passing through another, if there is one. */
    public static Optional<Row> firstReached(BayesianNetwork network, Predicate<Probabilities> isSuspect) {
        BitSet matter = Networks.withAncestors(
                network, v -> network.table(v).rows().stream().anyMatch(isSuspect));
        List<Row> suspects = new ArrayList<>();
        List<int[]> scopes = new ArrayList<>();
        List<int[]> marks = new ArrayList<>();
        for (int v : network.topologicalOrder().stream().filter(matter::get).toList()) {
            List<Probabilities> rows = network.table(v).rows();
            IntStream.Builder cells = IntStream.builder();
            for (int r = 0; r < rows.size(); r++) {
                boolean suspect = isSuspect.test(rows.get(r));
                rows.get(r)
                        .values()
                        .forEach(
                                value -> cells.add(value.isZero() ? IMPOSSIBLE : suspect ? suspects.size() : UNMARKED));
                if (suspect) {
                    suspects.add(new Row(v, r));
                }
            }
            scopes.add(IntStream.concat(network.table(v).parents().stream().mapToInt(i -> i), IntStream.of(v))
                    .toArray());
            marks.add(cells.build().toArray());
        }
        int[] sizes = Pair.sizes(network.variables());
        int least = least(
                sizes, scopes, marks, Buckets.of(sizes, scopes).requireFit(Conditionals.BYTES_PER_CELL, "the network"));
        return least < UNMARKED ? Optional.of(suspects.get(least)) : Optional.empty();
    }

    /** Returns the least mark that any possible outcome meets. */
    private static int least(int[] sizes, List<int[]> scopes, List<int[]> marks, List<Buckets.Bucket> buckets) {
        int[][] sums = new int[sizes.length][];
        int[][] rests = new int[sizes.length][];
        int[] outcome = new int[sizes.length];
        for (Buckets.Bucket bucket : buckets) {
            int v = bucket.variable();
            rests[v] = bucket.rest();
            sums[v] = new int[(int) Cells.count(rests[v], sizes)];
            Arrays.fill(sums[v], IMPOSSIBLE);
            for (int cell = 0; cell < sums[v].length; cell++) {
                Stop.check();
                Cells.assign(rests[v], sizes, cell, outcome);
                for (outcome[v] = 0; outcome[v] < sizes[v]; outcome[v]++) {
                    int mark = UNMARKED;
                    for (int f : bucket.factors()) {
                        mark = both(mark, marks.get(f)[Cells.index(scopes.get(f), sizes, outcome)]);
                    }
                    for (int other : bucket.earlier()) {
                        mark = both(mark, sums[other][Cells.index(rests[other], sizes, outcome)]);
                    }
                    sums[v][cell] = Math.min(sums[v][cell], mark);
                }
            }
        }
        return sums[buckets.get(buckets.size() - 1).variable()][0];
    }

    private static int both(int a, int b) {
        return a == IMPOSSIBLE || b == IMPOSSIBLE ? IMPOSSIBLE : Math.min(a, b);
    }
}
