package org.tvdist.baseline.density;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Probabilities;
import org.tvdist.network.Conditionals;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.CompensatedSum;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/** The density of a Markov chain or of either kind of network, as one table look-up for each variable. */
final class NetworkDensity implements Density {
    private record Table(AliasTables rows, double[] logs) {}

    private final int[] sizes;
    private final int[] order;
    private final int[][] parents;
    private final Table[] tables;

    /** The error of a product of one entry from each table. */
    private final double tableUlps;

    NetworkDensity(BayesianNetwork network) {
        sizes = Pair.sizes(network.variables());
        order = network.topologicalOrder().stream().mapToInt(i -> i).toArray();
        parents = new int[sizes.length][];
        tables = new Table[sizes.length];

        tableUlps = Ulps.FACTOR * sizes.length;
        // A chain has the same rows at every step.
        Map<List<Probabilities>, Table> shared = new HashMap<>();
        for (int v = 0; v < sizes.length; v++) {
            Counter.add(Operation.CALL, 2);
            parents[v] = network.table(v).parents().stream().mapToInt(i -> i).toArray();
            tables[v] = shared.computeIfAbsent(
                    network.table(v).rows(),
                    rows -> new Table(
                            AliasTables.ofRows(rows),
                            rows.stream()
                                    .flatMapToDouble(row -> Arrays.stream(row.toDoubles()))
                                    .map(Math::log)
                                    .toArray()));
        }
    }

    NetworkDensity(MarkovNetwork network) {
        Conditionals conditionals = Conditionals.of(network);
        sizes = Pair.sizes(network.variables());
        order = conditionals.order();
        parents = conditionals.parents();
        tables = new Table[sizes.length];

        tableUlps = Ulps.FACTOR * (sizes.length + network.factors().size())
                + Ulps.sum(Arrays.stream(sizes).asDoubleStream().sum());
        for (int v = 0; v < sizes.length; v++) {
            double[] cells = conditionals.tables()[v];
            AliasTables rows = new AliasTables(cells.length / sizes[v], sizes[v]);
            for (int at = 0; at < cells.length; at += sizes[v]) {
                Stop.check();
                rows.set(at / sizes[v], Arrays.copyOfRange(cells, at, at + sizes[v]));
            }
            Counter.add(Operation.FUNCTION, cells.length);
            Arrays.setAll(cells, cell -> Math.log(cells[cell]));
            tables[v] = new Table(rows, cells);
        }
    }

    @Override
    public int variables() {
        return sizes.length;
    }

    @Override
    public double evaluationUlps(double logSize) {
        return tableUlps + Ulps.LOG * logSize;
    }

    @Override
    public double samplingUlps() {
        return tableUlps + Ulps.draws(sizes);
    }

    private Work lookUps() {
        return Work.of(
                Operation.SCALAR_STEP,
                Arrays.stream(parents)
                        .mapToDouble(given -> 4 + 2 * given.length)
                        .sum());
    }

    @Override
    public Work evaluationWork() {
        return lookUps();
    }

    @Override
    public Work samplingWork() {
        return lookUps().plus(Operation.DRAW, sizes.length);
    }

    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        for (int v : order) {
            outcome[v] = tables[v].rows.draw(Cells.index(parents[v], sizes, outcome), random);
        }
    }

    @Override
    public Evaluator evaluator(int batch) {
        return (outcomes, out) -> {
            for (int i = 0; i < batch; i++) {
                int[] outcome = outcomes[i];
                CompensatedSum sum = new CompensatedSum();
                for (int v = 0; v < sizes.length; v++) {
                    sum.add(tables[v].logs[Cells.index(parents[v], sizes, outcome) * sizes[v] + outcome[v]]);
                }
                out[i] = sum.value();
            }
        };
    }
}
