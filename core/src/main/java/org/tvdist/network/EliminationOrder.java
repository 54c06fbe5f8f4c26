package org.tvdist.network;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tvdist.job.Memory;
import org.tvdist.pair.Cells;
import org.tvdist.work.Stop;

/** A greedy order in which to sum out variables: next comes the one that adds the least weight of fill-in edges. */
public final class EliminationOrder {
    /** Past this many neighbours a table cannot be held, so the exact score no longer matters. */
    private static final int HOPELESS = 40;

    private record Candidate(double score, int variable) {}

    private final int[] sizes;
    private final List<Set<Integer>> neighbours;

    private EliminationOrder(int[] sizes, List<int[]> scopes) {
        this.sizes = sizes;
        neighbours =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(sizes.length).toList();
        scopes.forEach(scope -> connect(Arrays.stream(scope).boxed().toList()));
    }

    public static int[] of(int[] sizes, List<int[]> scopes) {
        return within(sizes, scopes, Integer.MAX_VALUE).orElseThrow();
    }

    /** Returns the order, or nothing as soon as a variable has more than this many neighbours at its turn. */
    static Optional<int[]> within(int[] sizes, List<int[]> scopes, int width) {
        return new EliminationOrder(sizes, scopes).eliminate(width);
    }

    private void connect(Collection<Integer> clique) {
        Stop.check();
        for (int variable : clique) {
            neighbours.get(variable).addAll(clique);
            neighbours.get(variable).remove(variable);
        }
    }

    private Optional<int[]> eliminate(int width) {
        TreeSet<Candidate> queue =
                new TreeSet<>(Comparator.comparingDouble(Candidate::score).thenComparingInt(Candidate::variable));
        Candidate[] current = new Candidate[sizes.length];
        Arrays.setAll(current, this::score);
        queue.addAll(Arrays.asList(current));
        int[] order = new int[sizes.length];
        for (int step = 0; step < order.length; step++) {
            Stop.check();
            order[step] = Objects.requireNonNull(queue.pollFirst()).variable();
            Set<Integer> clique = neighbours.get(order[step]);
            if (clique.size() > width) {
                return Optional.empty();
            }
            if (clique.size() > HOPELESS) {
                double cells = Cells.count(clique.stream().mapToInt(i -> i).toArray(), sizes);
                Memory.require(8 * cells, "the graph has width " + Memory.count(cells), "use Method.MONTE_CARLO");
            }
            connect(clique);
            for (int other : clique) {
                neighbours.get(other).remove(order[step]);
            }
            for (int other : clique) {
                queue.remove(current[other]);
                current[other] = score(other);
                queue.add(current[other]);
            }
        }
        return Optional.of(order);
    }

    private Candidate score(int variable) {
        Stop.check();
        Set<Integer> around = neighbours.get(variable);
        if (around.size() > HOPELESS) {
            return new Candidate(1e18 * around.size(), variable);
        }
        double fill = 0;
        double logCells = 0;
        for (int a : around) {
            logCells += Math.log(sizes[a]);
            for (int b : around) {
                fill += a < b && !neighbours.get(a).contains(b) ? (double) sizes[a] * sizes[b] : 0;
            }
        }
        return new Candidate(fill + logCells, variable);
    }
}
