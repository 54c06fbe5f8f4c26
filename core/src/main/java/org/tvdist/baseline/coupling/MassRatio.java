package org.tvdist.baseline.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Ratio;
import org.tvdist.network.Buckets;
import org.tvdist.network.Networks;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/**
 * The mean of e^(−h) under a Bayesian network, where h is a sum of small tables, by variable elimination. Each number is
 * held as its value for h = 0 and its excess over that, so the result keeps its digits however near it is to 1.
 *
 * @param excess the mean less 1
 * @param ulps a bound on its error, in units of the product of all e^|h| less 1
 */
record MassRatio(double excess, double ulps) {
    private static final int BYTES_PER_CELL = 16;

    private record Factor(int[] scope, double[] values, double[] excesses) {}

    static MassRatio of(BayesianNetwork network, List<LogRatioTables.Table> tables) {
        int[] sizes = Pair.sizes(network.variables());
        List<Factor> factors = new ArrayList<>();
        for (int v = 0; v < sizes.length; v++) {
            MarkovNetwork.Factor table = Networks.factor(network, v);
            factors.add(new Factor(
                    table.scope().stream().mapToInt(i -> i).toArray(),
                    table.values().stream().mapToDouble(Ratio::doubleValue).toArray(),
                    new double[table.values().size()]));
        }
        for (LogRatioTables.Table table : tables) {
            factors.add(new Factor(
                    table.scope(),
                    Arrays.stream(table.logs()).map(log -> 1).toArray(),
                    Arrays.stream(table.logs()).map(log -> Math.expm1(-log)).toArray()));
        }
        List<Buckets.Bucket> buckets = Buckets.of(
                        sizes, factors.stream().map(Factor::scope).toList())
                .requireFit(BYTES_PER_CELL, "the joint graph");
        Map<Integer, Factor> sums = new HashMap<>();
        int[] outcome = new int[sizes.length];
        for (Buckets.Bucket bucket : buckets) {
            List<Factor> inputs = new ArrayList<>();
            bucket.factors().forEach(f -> inputs.add(factors.get(f)));
            bucket.earlier().forEach(other -> inputs.add(Objects.requireNonNull(sums.remove(other))));
            sums.put(bucket.variable(), sumOut(bucket, inputs, sizes, outcome));
        }
        Factor whole = sums.values().iterator().next();
        return new MassRatio(
                whole.excesses[0],
                2 * Ulps.FACTOR * (factors.size() + sizes.length)
                        + Ulps.sum(Arrays.stream(sizes).asDoubleStream().sum()));
    }

    private static Factor sumOut(Buckets.Bucket bucket, List<Factor> inputs, int[] sizes, int[] outcome) {
        int v = bucket.variable();
        int cells = (int) Cells.count(bucket.rest(), sizes);
        Factor sum = new Factor(bucket.rest(), new double[cells], new double[cells]);
        Counter.addCall(0, 0, (double) cells * sizes[v] * (4 + inputs.size() * (6.0 + bucket.rest().length)));
        for (int cell = 0; cell < cells; cell++) {
            Stop.check();
            Cells.assign(bucket.rest(), sizes, cell, outcome);
            for (int state = 0; state < sizes[v]; state++) {
                outcome[v] = state;
                double value = 1;
                double excess = 0;
                for (Factor input : inputs) {
                    int at = Cells.index(input.scope, sizes, outcome);
                    excess = excess * (input.values[at] + input.excesses[at]) + value * input.excesses[at];
                    value *= input.values[at];
                }
                sum.values[cell] += value;
                sum.excesses[cell] += excess;
            }
        }
        return sum;
    }
}
