package org.tvdist.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.job.Memory;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Stop;

/**
 * The tables that summing out variables in one order passes through. A variable's bucket holds the factors in which it is
 * the first to go, and the sums of earlier buckets in which it is. A factor of no variables is in the last bucket.
 */
public final class Buckets {
    /** Past this many variables beside its own, no table can be held, so the exact width no longer matters. */
    private static final int WIDEST = 40;

    /** A sweep may have this many times the cells of the greedy order, since its tree has no joins. */
    private static final double SWEEP_ALLOWANCE = 2;

    /**
     * One variable's turn.
     *
     * @param rest the other variables of its table, which its sum is a function of
     * @param factors the factors that it takes
     * @param earlier the variables whose sums it takes
     */
    public record Bucket(int variable, int[] rest, List<Integer> factors, List<Integer> earlier) {}

    private final List<Bucket> buckets = new ArrayList<>();
    private double cells;
    private int width;

    private Buckets(int[] sizes, List<int[]> scopes, int[] order) {
        int[] turn = new int[order.length];
        IntStream.range(0, order.length).forEach(step -> turn[order[step]] = step);
        List<List<Integer>> factors = lists(order.length);
        List<List<Integer>> earlier = lists(order.length);
        for (int f = 0; f < scopes.size(); f++) {
            factors.get(first(scopes.get(f), turn)).add(f);
        }
        for (int step = 0; step < order.length && width <= WIDEST; step++) {
            Stop.check();
            int variable = order[step];
            int[] rest = Stream.concat(
                            factors.get(step).stream().map(scopes::get),
                            earlier.get(step).stream().map(other -> buckets.get(turn[other]).rest))
                    .flatMapToInt(Arrays::stream)
                    .filter(other -> other != variable)
                    .distinct()
                    .sorted()
                    .toArray();
            buckets.add(new Bucket(variable, rest, factors.get(step), earlier.get(step)));
            if (step < order.length - 1) {
                earlier.get(first(rest, turn)).add(variable);
            }
            width = Math.max(width, rest.length);
            cells += width > WIDEST ? Double.POSITIVE_INFINITY : Cells.count(rest, sizes) * sizes[variable];
        }
    }

    private static List<List<Integer>> lists(int count) {
        return Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
    }

    private static int first(int[] scope, int[] turn) {
        return Arrays.stream(scope).map(variable -> turn[variable]).min().orElse(turn.length - 1);
    }

    /**
     * Returns the buckets of the best of three orders. The greedy one suits sparse graphs, but on a lattice a sweep is
     * far narrower.
     */
    public static Buckets of(int[] sizes, List<int[]> scopes) {
        Buckets listed =
                new Buckets(sizes, scopes, IntStream.range(0, sizes.length).toArray());
        Buckets spreading = new Buckets(sizes, scopes, BreadthFirstOrder.of(sizes.length, scopes));
        Buckets sweep = listed.cells <= spreading.cells ? listed : spreading;
        return EliminationOrder.within(sizes, scopes, Math.min(WIDEST, sweep.width))
                .map(order -> new Buckets(sizes, scopes, order))
                .filter(greedy -> SWEEP_ALLOWANCE * greedy.cells < sweep.cells)
                .orElse(sweep);
    }

    public static Buckets of(MarkovNetwork network) {
        return of(Pair.sizes(network.variables()), scopes(network));
    }

    public static List<int[]> scopes(MarkovNetwork network) {
        return network.factors().stream()
                .map(factor -> factor.scope().stream().mapToInt(i -> i).toArray())
                .toList();
    }

    /** Returns the most other variables in one table, which bounds the treewidth from above; nothing if that is hopeless. */
    public OptionalInt width() {
        return width > WIDEST ? OptionalInt.empty() : OptionalInt.of(width);
    }

    boolean fit(double bytesPerCell) {
        return bytesPerCell * cells <= Memory.available();
    }

    /** Returns the buckets, which are complete only if they fit. */
    List<Bucket> inOrder() {
        return buckets;
    }

    /** Returns the buckets in their order, or refuses if their tables cannot be held. */
    public List<Bucket> requireFit(double bytesPerCell, String what) {
        String problem =
                what + " has width " + (width > WIDEST ? "over " + WIDEST : width) + " in the best order found";
        if (width > WIDEST) {
            throw new RefusalException(problem + ", so its variables cannot be summed out");
        }
        Memory.require(bytesPerCell * cells, problem, "each step of width doubles that, so fit a sparser graph");
        return buckets;
    }
}
