package org.tvdist.experiments.natural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.natural.NaturalPairs.Models;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/** The {@link NaturalPairs} that start from a Bayesian network. */
public final class RewrittenNetworks {
    private RewrittenNetworks() {}

    static BayesianNetwork.Table table(List<Integer> parents, double[]... rows) {
        return new BayesianNetwork.Table(
                parents, Stream.of(rows).map(Probabilities::of).toList());
    }

    /**
     * The first k/2 variables form a chain, which Q has backwards. Every other has two parents anywhere before it, so the
     * treewidth grows with n.
     */
    public static Models reversedArcs(NaturalPairs source) {
        Shape shape = source.shape();
        int q = shape.q();
        int chained = Math.min(shape.n(), shape.half());
        List<BayesianNetwork.Table> forwards = new ArrayList<>();
        List<BayesianNetwork.Table> backwards = new ArrayList<>();
        double[] marginal = source.row(q);
        forwards.add(table(List.of(), marginal));
        for (int v = 1; v < chained; v++) {
            double[][] rows = source.rows(q, q);
            forwards.add(table(List.of(v - 1), rows));
            double[][] joint = new double[q][q];
            for (int cell = 0; cell < q * q; cell++) {
                joint[cell / q][cell % q] = marginal[cell % q] * rows[cell % q][cell / q];
            }
            // Nudging also divides each row by its sum.
            backwards.add(table(List.of(v), source.nudged(joint)));
            marginal = Stream.of(joint)
                    .mapToDouble(row -> Arrays.stream(row).sum())
                    .toArray();
        }
        backwards.add(table(List.of(), source.nudged(marginal)));
        for (int v = chained; v < shape.n(); v++) {
            int first = source.random().nextInt(v);
            List<Integer> parents = List.of(first, (first + source.random().nextInt(1, v)) % v);
            double[][] rows = source.rows(q * q, q);
            forwards.add(table(parents, rows));
            backwards.add(table(parents, source.nudged(rows)));
        }
        List<Variable> variables = Collections.nCopies(shape.n(), Variable.ofSize(q));
        return new Models(new BayesianNetwork(variables, forwards), new BayesianNetwork(variables, backwards));
    }

    /**
     * P is a strip of binary variables, log₂(k/2) wide. Q has a factor for each family, and one for each variable that
     * takes over a part of it, so that no factor is a conditional table.
     */
    public static Models moralised(NaturalPairs source) {
        int n = source.shape().n();
        int across = Integer.numberOfTrailingZeros(source.shape().half());
        List<BayesianNetwork.Table> tables = new ArrayList<>();
        MarkovNetwork.Builder undirected = MarkovNetwork.builder();
        for (int v = 0; v < n; v++) {
            List<Integer> parents = Stream.of(v - 1, v - across)
                    .filter(parent -> parent >= 0)
                    .distinct()
                    .toList();
            double[][] rows = source.rows(1 << parents.size(), 2);
            tables.add(table(parents, rows));
            double[][] changed = source.nudged(rows);
            double[] own = source.row(2);
            undirected.factor(new int[] {undirected.variable(Variable.ofSize(2))}, own);
            undirected.factor(
                    IntStream.concat(parents.stream().mapToInt(parent -> parent), IntStream.of(v))
                            .toArray(),
                    IntStream.range(0, 2 * rows.length)
                            .mapToDouble(cell -> changed[cell / 2][cell % 2] / own[cell % 2])
                            .toArray());
        }
        return new Models(new BayesianNetwork(Collections.nCopies(n, Variable.ofSize(2)), tables), undirected.build());
    }
}
