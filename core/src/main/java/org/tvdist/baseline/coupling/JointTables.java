package org.tvdist.baseline.coupling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.job.Memory;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Ratio;
import org.tvdist.network.CycleGroups;
import org.tvdist.network.Networks;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * Two networks in a common topological order, each variable's two tables laid over its parents in both. Variables that
 * the networks order differently are merged, so a variable here is one of the {@link CycleGroups}.
 */
final class JointTables {
    /**
     * One variable's cells, its own state varying fastest.
     *
     * @param scope the parents, and last the variable
     * @param gaps P less Q, from exact differences
     */
    record Table(int[] scope, double[] p, double[] q, double[] gaps) {}

    /** Past this many cells, nearly every visit to one misses the cache, and is counted as so many steps. */
    private static final double CACHED_CELLS = 250_000;

    private static final double STEPS_PER_CACHE_MISS = 200;

    private static final double BYTES_PER_CELL = 100;
    private static final Work WORK_PER_CELL = Work.EXACT_DIFFERENCE.plus(Operation.SCALAR_STEP, 40);

    private final CycleGroups groups;
    private final int[] sizes;
    private final int variables;
    private final List<Table> tables = new ArrayList<>();

    JointTables(Pair pair) {
        BayesianNetwork p = Networks.of(pair.p());
        BayesianNetwork q = Networks.of(pair.q());
        groups = new CycleGroups(p, q);
        sizes = groups.sizes();
        variables = pair.variables().size();
        cellsThatFit(groups);
        int[] states = pair.sizes();
        int[] outcome = new int[variables];
        for (int v = 0; v < sizes.length; v++) {
            int[] scope = groups.scope(v);
            int cells = (int) Cells.count(scope, sizes);
            Counter.add(WORK_PER_CELL, (double) cells * groups.variables(v).length);
            int[] read = groups.variables(scope);
            Table table = new Table(scope, new double[cells], new double[cells], new double[cells]);
            for (int cell = 0; cell < cells; cell++) {
                Stop.check();
                Cells.assign(read, states, cell, outcome);
                Ratio a = groups.chance(p, v, outcome);
                Ratio b = groups.chance(q, v, outcome);
                table.p[cell] = a.doubleValue();
                table.q[cell] = b.doubleValue();
                table.gaps[cell] = a.minus(b);
            }
            tables.add(table);
        }
    }

    /** Returns the operations that fill the tables of two networks, or refuses if they would not fit. */
    static double cost(Pair pair) {
        CycleGroups groups = new CycleGroups(Networks.of(pair.p()), Networks.of(pair.q()));
        return WORK_PER_CELL.operations() * groups.largest() * cellsThatFit(groups);
    }

    /** Returns the cells of all tables, or refuses if they would not fit. */
    private static double cellsThatFit(CycleGroups groups) {
        int[] sizes = groups.sizes();
        double cells = IntStream.range(0, sizes.length)
                .mapToDouble(v -> Cells.count(groups.scope(v), sizes))
                .sum();
        String cause = groups.largest() == 1
                ? ""
                : "the networks disagree on the order of " + groups.largest() + " connected variables, so ";
        Memory.require(
                BYTES_PER_CELL * cells,
                cause + "the joint tables have " + Memory.count(cells) + " cells",
                "use Method.MONTE_CARLO");
        return cells;
    }

    int[] sizes() {
        return sizes;
    }

    List<Table> tables() {
        return tables;
    }

    /** Returns the variables with parents first, by a search that finishes each after its parents. */
    int[] order() {
        IntStream.Builder order = IntStream.builder();
        int[] visited = new int[sizes.length];
        Deque<Integer> path = new ArrayDeque<>();
        for (int first = 0; first < sizes.length; first++) {
            path.push(first);
            while (!path.isEmpty()) {
                int v = path.element();
                int[] scope = tables.get(v).scope;
                if (visited[v] < scope.length - 1) {
                    path.push(scope[visited[v]++]);
                    continue;
                }
                if (visited[v] < scope.length) {
                    order.add(v);
                    visited[v]++;
                }
                path.pop();
            }
        }
        return order.build().toArray();
    }

    /** Returns the work of one sample, which draws from a cell of every table. */
    private Work sampleWork() {
        double cells = tables.stream().mapToDouble(table -> table.p.length).sum();
        double missed = Math.min(1, cells / CACHED_CELLS);
        return Work.of(Operation.DRAW, 1)
                .plus(Operation.SCALAR_STEP, 20 + STEPS_PER_CACHE_MISS * missed)
                .times(sizes.length)
                .plus(Operation.FUNCTION, 2);
    }

    /**
     * Returns the source of samples. Its bound on rounding allows for a few products and one draw for each variable.
     * {@code moreUlps} is any further rounding of the sampler.
     */
    BettingMean.Source source(double moreUlps, Function<BettingMean.@Nullable Observer, BettingMean.Sampler> samplers) {
        double rounding = Ulps.toShare(4 * Ulps.FACTOR * variables + Ulps.draws(sizes) + moreUlps);
        return new BettingMean.Source(
                BettingMean.batchFor(sizes.length),
                sampleWork(),
                rounding,
                observer -> samplers.apply(
                        observer == null ? null : (states, value) -> observer.saw(groups.unmerge(states), value)));
    }
}
