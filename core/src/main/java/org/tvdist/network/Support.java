package org.tvdist.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.job.Interrupts;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Probabilities;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;

/** Answers which outcomes have mass at all, by summing out variables with no arithmetic, so that nothing underflows. */
public final class Support {
    /** The mark of a cell that is 0. Any product with it is 0, and a sum ignores it. */
    private static final int IMPOSSIBLE = Integer.MAX_VALUE;

    private static final int UNMARKED = Integer.MAX_VALUE - 1;

    private static final int BYTES_PER_CELL = 2 * Conditionals.BYTES_PER_CELL;

    /** A row of a Bayesian network's table. */
    public record Row(int variable, int index) {}

    private Support() {}

    /** Refuses a Markov network that is too wide to hold beside another like it, or whose factors rule out every outcome. */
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

    /** Returns whether some outcome has mass. A network that is too wide is refused, under this name. */
    public static boolean hasMass(MarkovNetwork network, String name) {
        List<Buckets.Bucket> buckets = Buckets.of(network).requireFit(BYTES_PER_CELL, name);
        List<int[]> marks = network.factors().stream()
                .map(factor -> factor.values().stream()
                        .mapToInt(value -> value.isZero() ? IMPOSSIBLE : UNMARKED)
                        .toArray())
                .toList();
        return marks.stream().flatMapToInt(Arrays::stream).noneMatch(mark -> mark == IMPOSSIBLE)
                || least(Pair.sizes(network.variables()), Buckets.scopes(network), marks, buckets) != IMPOSSIBLE;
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
                Interrupts.check();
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
