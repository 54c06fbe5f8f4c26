package org.tvdist.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.WideDouble;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * A Markov network as a Bayesian one in doubles: each variable given those that are summed out after it. Drawing in the
 * reverse of that order is exact. The rounding of each bucket's sum cancels between its own table and the next, so an
 * outcome's probability is off by a few units in the last place for each factor and variable.
 *
 * @param order the variables, parents first
 * @param tables for each variable, a row for each combination of its parents' states; one never reached may be all 0
 */
public record Conditionals(int[] order, int[][] parents, double[][] tables) {
    /** A cell, its share of a bucket's sum, and the tables that draw from it. */
    static final int BYTES_PER_CELL = 36;

    /** A table whose numbers each have a binary exponent of their own, since a mass may lie far outside a double's range. */
    private record Scaled(int[] scope, double[] mantissas, long[] exponents) {
        static Scaled over(int[] scope, int cells) {
            return new Scaled(scope, new double[cells], new long[cells]);
        }

        void set(int cell, double value, long exponent) {
            WideDouble number = new WideDouble(value, exponent).normalised();
            mantissas[cell] = number.mantissa();
            exponents[cell] = number.exponent();
        }
    }

    /** Returns the operations that the tables of a pair's Markov networks take, or infinity if they cannot be held. */
    public static double cost(Pair pair) {
        return Stream.of(pair.p(), pair.q())
                .filter(model -> Kind.of(model) == Kind.MARKOV_NETWORK)
                .map(model -> Buckets.of((MarkovNetwork) model))
                .mapToDouble(buckets -> buckets.fit(BYTES_PER_CELL)
                        ? buckets.inOrder().stream()
                                .mapToDouble(bucket -> Operation.SCALAR_STEP.times(steps(bucket, pair.sizes())))
                                .sum()
                        : Double.POSITIVE_INFINITY)
                .sum();
    }

    private static double steps(Buckets.Bucket bucket, int[] sizes) {
        int inputs = bucket.factors().size() + bucket.earlier().size();
        return Cells.count(bucket.rest(), sizes)
                * sizes[bucket.variable()]
                * (10 + inputs * (6.0 + bucket.rest().length));
    }

    public static Conditionals of(MarkovNetwork network) {
        int[] sizes = Pair.sizes(network.variables());
        List<int[]> scopes = Buckets.scopes(network);
        Conditionals result =
                new Conditionals(new int[sizes.length], new int[sizes.length][], new double[sizes.length][]);
        Map<Integer, Scaled> sums = new HashMap<>();
        int[] outcome = new int[sizes.length];
        int place = sizes.length;
        for (Buckets.Bucket bucket : Buckets.of(sizes, scopes).requireFit(BYTES_PER_CELL, "the Markov network")) {
            List<Scaled> inputs = new ArrayList<>();
            bucket.factors()
                    .forEach(f -> inputs.add(
                            scaled(scopes.get(f), network.factors().get(f).values())));
            bucket.earlier().forEach(other -> inputs.add(Objects.requireNonNull(sums.remove(other))));
            result.order[--place] = bucket.variable();
            sums.put(bucket.variable(), result.sumOut(bucket, inputs, sizes, outcome));
        }
        return result;
    }

    private static Scaled scaled(int[] scope, List<Ratio> values) {
        Scaled table = Scaled.over(scope, values.size());
        for (int cell = 0; cell < values.size(); cell++) {
            WideDouble value = WideDouble.of(values.get(cell));
            table.set(cell, value.mantissa(), value.exponent());
        }
        return table;
    }

    private Scaled sumOut(Buckets.Bucket bucket, List<Scaled> inputs, int[] sizes, int[] outcome) {
        int v = bucket.variable();
        int size = sizes[v];
        Scaled sum = Scaled.over(bucket.rest(), (int) Cells.count(bucket.rest(), sizes));
        Scaled row = Scaled.over(new int[] {v}, size);
        parents[v] = bucket.rest();
        tables[v] = new double[sum.mantissas.length * size];
        Counter.addCall(0, 0, steps(bucket, sizes));
        for (int cell = 0; cell < sum.mantissas.length; cell++) {
            Stop.check();
            Cells.assign(bucket.rest(), sizes, cell, outcome);
            long top = Long.MIN_VALUE;
            for (int s = 0; s < size; s++) {
                outcome[v] = s;
                row.set(s, 1, 0);
                for (Scaled input : inputs) {
                    int at = Cells.index(input.scope, sizes, outcome);
                    row.set(s, row.mantissas[s] * input.mantissas[at], row.exponents[s] + input.exponents[at]);
                }
                top = row.mantissas[s] == 0 ? top : Math.max(top, row.exponents[s]);
            }
            if (top != Long.MIN_VALUE) {
                sum.set(cell, normalise(row, top, tables[v], cell * size), top);
            }
        }
        return sum;
    }

    /** Writes the row divided by its sum, and returns that sum in units of 2^top. */
    private static double normalise(Scaled row, long top, double[] table, int at) {
        double total = 0;
        for (int s = 0; s < row.mantissas.length; s++) {
            table[at + s] = Math.scalb(row.mantissas[s], (int) Math.max(Integer.MIN_VALUE, row.exponents[s] - top));
            total += table[at + s];
        }
        for (int s = 0; s < row.mantissas.length; s++) {
            table[at + s] /= total;
        }
        return total;
    }
}
