package org.tvdist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.TreeAutomaton;
import org.tvdist.model.Variable;

/** A small random model beside its weight function, written out with none of the project's code. */
public record Sample(Model model, ToDoubleFunction<int[]> weight) {
    public enum Kind {
        PRODUCT,
        MIXTURE,
        MARKOV,
        HMM,
        NETWORK,
        AUTOMATON,
        CIRCUIT,
        MARKOV_NETWORK
    }

    /** About one entry in six is 0. */
    public static double[] row(int size, Random random) {
        double[] row = random.doubles(size).map(u -> u < 0.16 ? 0 : u).toArray();
        row[random.nextInt(size)] += 0.1;
        double sum = Arrays.stream(row).sum();
        return Arrays.stream(row).map(value -> value / sum).toArray();
    }

    static double[][] table(int rows, int size, Random random) {
        return Stream.generate(() -> row(size, random)).limit(rows).toArray(double[][]::new);
    }

    public static double[][][] components(int count, int[] sizes, Random random) {
        return Stream.generate(() ->
                        Arrays.stream(sizes).mapToObj(size -> row(size, random)).toArray(double[][]::new))
                .limit(count)
                .toArray(double[][][]::new);
    }

    public static Sample of(Kind kind, int n, int q, Random random) {
        int[] sizes = IntStream.generate(() -> q).limit(n).toArray();
        return switch (kind) {
            case PRODUCT -> mixture(new double[] {1}, components(1, sizes, random));
            case MIXTURE -> mixture(row(3, random), components(3, sizes, random));
            case MARKOV -> markov(n, row(q, random), table(q, q, random));
            case HMM -> hidden(n, row(3, random), table(3, 3, random), table(3, q, random));
            case NETWORK -> network(n, q, random);
            case MARKOV_NETWORK -> field(n, q, random);
            case AUTOMATON, CIRCUIT -> tree(kind, n, q, random);
        };
    }

    public static Sample mixture(double[] weights, double[][][] components) {
        Mixture.Builder builder = Mixture.builder();
        IntStream.range(0, weights.length).forEach(c -> builder.add(weights[c], components[c]));
        return new Sample(
                builder.build(),
                x -> IntStream.range(0, weights.length)
                        .mapToDouble(c -> IntStream.range(0, x.length)
                                .mapToDouble(v -> components[c][v][x[v]])
                                .reduce(weights[c], (a, b) -> a * b))
                        .sum());
    }

    private static Sample markov(int n, double[] start, double[][] moves) {
        return new Sample(
                MarkovChain.of(n, start, moves),
                x -> IntStream.range(1, n)
                        .mapToDouble(t -> moves[x[t - 1]][x[t]])
                        .reduce(start[x[0]], (a, b) -> a * b));
    }

    public static Sample hidden(int n, double[] start, double[][] moves, double[][] emission) {
        return new Sample(HiddenMarkovModel.of(n, start, moves, emission), forward(start, moves, emission));
    }

    public static Sample channels(int n, double[] start, double[][] moves, double[][][] emissions) {
        return new Sample(HiddenMarkovModel.ofChannels(n, start, moves, emissions), forward(start, moves, emissions));
    }

    private static ToDoubleFunction<int[]> forward(double[] start, double[][] moves, double[][]... emissions) {
        return x -> {
            double[] forward = start;
            // Loops, since one test lists two million outcomes.
            for (int at = 0; at < x.length; at += emissions.length) {
                double[] next = new double[start.length];
                for (int from = 0; from < next.length; from++) {
                    double shown = forward[from];
                    for (int c = 0; c < emissions.length; c++) {
                        shown *= emissions[c][from][x[at + c]];
                    }
                    for (int to = 0; to < next.length; to++) {
                        next[to] += shown * moves[from][to];
                    }
                }
                forward = next;
            }
            return Arrays.stream(forward).sum();
        };
    }

    private static Sample network(int n, int q, Random random) {
        BayesianNetwork.Builder builder = BayesianNetwork.builder();
        List<ToDoubleFunction<int[]>> factors = new ArrayList<>();
        for (int v = 0; v < n; v++) {
            int child = v;
            int[] parents = v == 0
                    ? new int[0]
                    : random.ints(random.nextInt(3), 0, v).distinct().toArray();
            double[][] rows = table((int) Math.pow(q, parents.length), q, random);
            builder.add(
                    new Variable("x" + v, q, List.of()),
                    Arrays.stream(parents).mapToObj(parent -> "x" + parent).toList(),
                    rows);
            factors.add(x ->
                    rows[Arrays.stream(parents).reduce(0, (index, parent) -> index * q + x[parent])][x[child]]);
        }
        return new Sample(
                builder.build(),
                x -> factors.stream()
                        .mapToDouble(factor -> factor.applyAsDouble(x))
                        .reduce(1, (a, b) -> a * b));
    }

    /** Scopes of up to three variables in any order, some empty. The outcome of all zeros always has mass. */
    private static Sample field(int n, int q, Random random) {
        MarkovNetwork.Builder builder = MarkovNetwork.builder();
        IntStream.range(0, n).forEach(v -> builder.variable(Variable.ofSize(q)));
        List<ToDoubleFunction<int[]>> factors = new ArrayList<>();
        for (int f = 0; f <= n; f++) {
            int[] scope =
                    random.ints(f == 0 ? 2 : random.nextInt(4), 0, n).distinct().toArray();
            double[] values = Arrays.stream(row((int) Math.pow(q, scope.length), random))
                    .map(value -> 30 * value)
                    .toArray();
            values[0] += 1;
            builder.factor(scope, values);
            factors.add(x -> values[Arrays.stream(scope).reduce(0, (index, v) -> index * q + x[v])]);
        }
        return new Sample(
                builder.build(),
                x -> factors.stream()
                        .mapToDouble(factor -> factor.applyAsDouble(x))
                        .reduce(1, (a, b) -> a * b));
    }

    private record Node(int id, int[] gates, Function<int[], double[]> values) {}

    /** Unnormalised, on a balanced tree, with its own number of states at each node. */
    private static Sample tree(Kind kind, int n, int q, Random random) {
        TreeAutomaton.Builder automaton = TreeAutomaton.builder();
        Circuit.Builder circuit = Circuit.builder();
        Node root = node(automaton, circuit, new int[] {0, n, q, 1}, random);
        return new Sample(
                kind == Kind.CIRCUIT ? circuit.build() : automaton.build(),
                x -> root.values.apply(x)[0]);
    }

    /** The shape is the first variable, the end, the alphabet and the states. */
    private static Node node(TreeAutomaton.Builder automaton, Circuit.Builder circuit, int[] shape, Random random) {
        int from = shape[0];
        int[] gates = new int[shape[3]];
        if (shape[1] - from == 1) {
            double[][] table = Stream.generate(
                            () -> random.doubles(gates.length, 0.01, 9).toArray())
                    .limit(shape[2])
                    .toArray(double[][]::new);
            Arrays.setAll(
                    gates,
                    s -> circuit.leaf(
                            from,
                            Arrays.stream(table).mapToDouble(row -> row[s]).toArray()));
            return new Node(automaton.leaf(from, table), gates, x -> table[x[from]]);
        }
        int middle = (from + shape[1]) / 2;
        Node left = node(automaton, circuit, new int[] {from, middle, shape[2], 1 + random.nextInt(3)}, random);
        Node right = node(automaton, circuit, new int[] {middle, shape[1], shape[2], 1 + random.nextInt(3)}, random);
        int width = right.gates.length;
        double[][][] tensor = Stream.generate(() -> table(left.gates.length, width, random))
                .limit(gates.length)
                .toArray(double[][][]::new);
        int[] products = IntStream.range(0, left.gates.length * width)
                .map(i -> random.nextBoolean()
                        ? circuit.product(left.gates[i / width], right.gates[i % width])
                        : circuit.product(right.gates[i % width], left.gates[i / width]))
                .toArray();
        Arrays.setAll(
                gates,
                s -> circuit.sum(
                        products,
                        Arrays.stream(tensor[s]).flatMapToDouble(Arrays::stream).toArray()));
        return new Node(automaton.inner(left.id, right.id, tensor), gates, x -> {
            double[] a = left.values.apply(x);
            double[] b = right.values.apply(x);
            return Arrays.stream(tensor)
                    .mapToDouble(slice -> IntStream.range(0, products.length)
                            .mapToDouble(i -> slice[i / width][i % width] * a[i / width] * b[i % width])
                            .sum())
                    .toArray();
        });
    }

    /** Returns every outcome's probability, the first variable varying fastest. */
    public double[] probabilities() {
        int[] sizes = model.variables().stream().mapToInt(Variable::size).toArray();
        int[] x = new int[sizes.length];
        double[] weights = new double[Arrays.stream(sizes).reduce(1, (a, b) -> a * b)];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weight.applyAsDouble(x);
            for (int v = 0; v < x.length && ++x[v] == sizes[v]; v++) {
                x[v] = 0;
            }
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(value -> value / total).toArray();
    }

    public double distance(Sample other) {
        double[] p = probabilities();
        double[] q = other.probabilities();
        return IntStream.range(0, p.length)
                        .mapToDouble(i -> Math.abs(p[i] - q[i]))
                        .sum()
                / 2;
    }
}
