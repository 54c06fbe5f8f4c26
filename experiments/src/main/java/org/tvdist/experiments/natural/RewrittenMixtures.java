package org.tvdist.experiments.natural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.natural.NaturalPairs.Models;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Mixture;
import org.tvdist.model.Variable;

/** The {@link NaturalPairs} that start from a mixture. */
public final class RewrittenMixtures {
    /** A class of a mixture, with a row for each variable. */
    private record Component(double weight, double[][] rows) {}

    private RewrittenMixtures() {}

    /** Returns classes that overlap at every n, and differ in the first {@code informative} variables alone. */
    private static List<Component> classes(NaturalPairs source, int count, int informative) {
        double[][] centre = source.rows(source.shape().n(), source.shape().q());
        List<Component> classes = new ArrayList<>();
        for (double weight : source.row(count)) {
            double[][] rows = centre.clone();
            for (int v = 0; v < informative; v++) {
                rows[v] = source.spread(centre[v], 2 / Math.sqrt(informative + 4.0));
            }
            classes.add(new Component(weight, rows));
        }
        return classes;
    }

    private static List<Component> classes(NaturalPairs source, int count) {
        return classes(source, count, source.shape().n());
    }

    private static double[] weights(List<Component> classes) {
        return classes.stream().mapToDouble(Component::weight).toArray();
    }

    private static List<Component> nudged(NaturalPairs source, List<Component> classes) {
        double[] weights = source.nudged(weights(classes));
        return IntStream.range(0, weights.length)
                .mapToObj(c -> new Component(weights[c], source.nudged(classes.get(c).rows)))
                .toList();
    }

    private static Mixture mixture(List<Component> classes) {
        Mixture.Builder builder = Mixture.builder();
        classes.forEach(component -> builder.add(component.weight, component.rows));
        return builder.build();
    }

    /** P has one or two pairs of like classes, and Q their means. The distance is of second order in how a pair differs. */
    public static Models mergedClasses(NaturalPairs source) {
        List<Component> merged = classes(source, (source.shape().k() - 1) / 2);
        List<Component> apart = new ArrayList<>(merged);
        while (apart.size() + merged.size() < source.shape().k()) {
            Component whole = apart.remove(0);
            double[][] first =
                    Arrays.stream(whole.rows).map(row -> tilted(source, row)).toArray(double[][]::new);
            double[][] second = new double[first.length][];
            Arrays.setAll(second, v -> NaturalPairs.between(first[v], whole.rows[v], 2));
            apart.add(new Component(whole.weight / 2, first));
            apart.add(new Component(whole.weight / 2, second));
        }
        return new Models(mixture(apart), mixture(merged));
    }

    /** Returns a distribution whose entries are those of a row times 1 ± √gap at most. */
    private static double[] tilted(NaturalPairs source, double[] row) {
        double[] tilts = source.random().doubles(row.length).toArray();
        double mean = IntStream.range(0, row.length)
                .mapToDouble(s -> row[s] * tilts[s])
                .sum();
        return IntStream.range(0, row.length)
                .mapToDouble(s -> row[s] * (1 + Math.sqrt(source.gap()) * (tilts[s] - mean)))
                .toArray();
    }

    /** Only two variables tell the classes apart, so their joint table has many factorisations, as runs of EM find. */
    public static Models twoEmRuns(NaturalPairs source) {
        List<Component> first = classes(source, source.shape().half(), 2);
        List<Component> second = new ArrayList<>(first);
        for (int c = 0; c + 1 < second.size(); c++) {
            Component gaining = second.get(c);
            Component losing = second.get(c + 1);
            // The mass that moves is the losing class at the first variable, and the gaining one at the second.
            double share = 0.5
                    * IntStream.range(0, source.shape().q())
                            .mapToDouble(s -> losing.rows[1][s] / gaining.rows[1][s])
                            .min()
                            .orElseThrow();
            double moved = share * losing.weight;
            double[][] gained = gaining.rows.clone();
            gained[0] = NaturalPairs.between(gaining.rows[0], losing.rows[0], moved / (gaining.weight + moved));
            double[][] lost = losing.rows.clone();
            lost[1] = NaturalPairs.between(losing.rows[1], gaining.rows[1], -share / (1 - share));
            second.set(c, new Component(gaining.weight + moved, gained));
            second.set(c + 1, new Component(losing.weight - moved, lost));
        }
        if (source.shape().k() % 2 == 1) {
            Component halved = new Component(first.get(0).weight / 2, first.get(0).rows);
            first.set(0, halved);
            first.add(halved);
        }
        return new Models(mixture(first), mixture(nudged(source, second)));
    }

    /** Q has a hidden state for each class and step. */
    public static Models asHiddenMarkov(NaturalPairs source) {
        int count = source.sharedWidth();
        int n = source.shape().n();
        List<Component> classes = classes(source, count);
        List<Component> changed = nudged(source, classes);
        double[][] transition = new double[n * count][n * count];
        double[][] emission = new double[n * count][];
        for (int state = 0; state < emission.length; state++) {
            transition[state][state + count < emission.length ? state + count : state] = 1;
            emission[state] = changed.get(state % count).rows[state / count];
        }
        return new Models(
                mixture(classes),
                HiddenMarkovModel.of(n, Arrays.copyOf(weights(changed), n * count), transition, emission));
    }

    /** Q multiplies each class's rows along a balanced tree. */
    public static Models asCircuit(NaturalPairs source) {
        List<Component> classes = classes(source, source.sharedWidth());
        List<Component> changed = nudged(source, classes);
        Circuit.Builder builder = Circuit.builder();
        builder.sum(
                changed.stream()
                        .mapToInt(component -> product(builder, component.rows, 0, component.rows.length))
                        .toArray(),
                weights(changed));
        return new Models(mixture(classes), builder.build());
    }

    private static int product(Circuit.Builder builder, double[][] rows, int from, int to) {
        if (to - from == 1) {
            return builder.leaf(from, rows[from]);
        }
        int middle = (from + to) / 2;
        return builder.product(product(builder, rows, from, middle), product(builder, rows, middle, to));
    }

    /** Q is a naive Bayes network. Its class is variable 0, which P shows too. */
    public static Models asNetwork(NaturalPairs source) {
        Shape shape = source.shape();
        List<Component> classes = classes(source, source.sharedWidth());
        for (int c = 0; c < classes.size(); c++) {
            classes.get(c).rows[0] = new double[classes.size()];
            classes.get(c).rows[0][c] = 1;
        }
        List<Component> changed = nudged(source, classes);
        List<Variable> variables = new ArrayList<>(List.of(Variable.ofSize(classes.size())));
        List<BayesianNetwork.Table> tables =
                new ArrayList<>(List.of(RewrittenNetworks.table(List.of(), weights(changed))));
        for (int v = 1; v < shape.n(); v++) {
            int variable = v;
            variables.add(Variable.ofSize(shape.q()));
            tables.add(RewrittenNetworks.table(
                    List.of(0),
                    changed.stream().map(component -> component.rows[variable]).toArray(double[][]::new)));
        }
        return new Models(mixture(classes), new BayesianNetwork(variables, tables));
    }
}
