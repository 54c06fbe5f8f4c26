package org.tvdist.baseline.coupling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.job.Interrupts;
import org.tvdist.job.Memory;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Ratio;
import org.tvdist.network.Networks;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** Two networks with a common topological order, each variable's two tables laid over its parents in both. */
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

    private final int[] sizes;
    private final List<Table> tables = new ArrayList<>();

    JointTables(Pair pair) {
        BayesianNetwork p = Networks.of(pair.p());
        BayesianNetwork q = Networks.of(pair.q());
        if (!p.sharesOrderWith(q)) {
            throw new RefusalException("coupling needs one order of the variables with parents first in both networks");
        }
        sizes = pair.sizes();
        int[] outcome = new int[sizes.length];
        double total = 0;
        for (int v = 0; v < sizes.length; v++) {
            int[] scope = Stream.of(p.table(v).parents(), q.table(v).parents(), List.of(v))
                    .flatMap(List::stream)
                    .mapToInt(i -> i)
                    .distinct()
                    .toArray();
            double count = Cells.count(scope, sizes);
            if (v > 1 && pair.areBoth(Kind.MARKOV_CHAIN)) {
                // Every step of two chains has the same cells.
                Table step = tables.get(1);
                tables.add(new Table(scope, step.p, step.q, step.gaps));
                continue;
            }
            total += count;
            Memory.require(
                    100 * total, "the joint tables reach width " + Memory.count(count), "use Method.MONTE_CARLO");
            int cells = (int) count;
            Counter.add(Work.EXACT_DIFFERENCE.plus(Operation.SCALAR_STEP, 40), cells);
            Table table = new Table(scope, new double[cells], new double[cells], new double[cells]);
            for (int cell = 0; cell < cells; cell++) {
                Interrupts.check();
                Cells.assign(scope, sizes, cell, outcome);
                Ratio a = p.row(v, outcome).get(outcome[v]);
                Ratio b = q.row(v, outcome).get(outcome[v]);
                table.p[cell] = a.doubleValue();
                table.q[cell] = b.doubleValue();
                table.gaps[cell] = a.minus(b);
            }
            tables.add(table);
        }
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
        double rounding = Ulps.toShare(4 * Ulps.FACTOR * sizes.length + Ulps.draws(sizes) + moreUlps);
        return new BettingMean.Source(BettingMean.batchFor(sizes.length), sampleWork(), rounding, samplers);
    }
}
