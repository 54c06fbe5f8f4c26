package org.tvdist.experiments.family;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.DistanceSearch;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Reference;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.job.Job;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.TreeAutomaton;
import org.tvdist.model.Variable;

/** Models with every parameter drawn afresh. One seed gives P at gap 0, and Q with each log-parameter moved by the gap. */
final class RandomModels {
    private static final double DIAL_EPSILON = 0.08;
    private static final int SUM_CHILDREN = 3;
    private static final double UNITS = 1e12;

    private final Shape shape;
    private final double gap;
    private final SplittableRandom random;

    private RandomModels(Shape shape, double gap) {
        this.shape = shape;
        this.gap = gap;
        random = new SplittableRandom(shape.seed());
    }

    static Instance mixtures(Shape shape) {
        return generate(shape, RandomModels::freshMixture);
    }

    static Instance hiddenMarkov(Shape shape) {
        return generate(shared("hmm", shape), RandomModels::freshHiddenMarkov);
    }

    static Instance automata(Shape shape) {
        return generate(shared("automaton", shape), RandomModels::freshAutomaton);
    }

    static Instance circuits(Shape shape) {
        return generate(shared("circuit", shape), RandomModels::freshCircuit);
    }

    static Instance spinGlasses(Shape shape) {
        return generate(shape, RandomModels::freshSpinGlass);
    }

    private static Shape shared(String family, Shape shape) {
        if (shape.k() % 2 == 1 || shape.n() < 2) {
            throw new RefusalException(family + " needs an even k, which both models share, and n of at least 2");
        }
        return shape;
    }

    private static Instance generate(Shape shape, Function<RandomModels, Model> kind) {
        DoubleFunction<Model> model = gap -> kind.apply(new RandomModels(shape, gap));
        Model p = model.apply(0);
        double gap = DistanceSearch.gap(
                shape.distance(),
                3 * shape.distance() / Math.sqrt(shape.n()),
                3,
                tried -> Reference.measure(p, model.apply(tried), shape.seed(), DIAL_EPSILON)
                        .value());
        Model q = model.apply(gap);
        return new Instance(p, q, () -> Reference.measure(p, q, Job.derive(shape.seed(), 1)));
    }

    /** Returns a mixture whose components overlap the first component of another. */
    static Mixture around(Mixture centre, int components, long seed) {
        Variable first = centre.variables().get(0);
        Shape shape = new Shape(centre.variables().size(), 2, first.size(), 0.5, Job.derive(seed, 2));
        return new RandomModels(shape, 0)
                .mixture(components, v -> centre.row(0, v).toDoubles());
    }

    private Model freshMixture() {
        int states = shape.half();
        double[][] centre = table(shape.n(), () -> draw(even(shape.q()), 0.7, 0));
        return mixture(gap == 0 ? shape.k() - states : states, v -> centre[v]);
    }

    private Model freshHiddenMarkov() {
        int states = shape.half();
        double[][] transition = new double[states][];
        Arrays.setAll(
                transition,
                from -> draw(
                        IntStream.range(0, states)
                                .mapToDouble(to -> to == from ? 2 * states : 1)
                                .toArray(),
                        0.7,
                        gap));
        return HiddenMarkovModel.of(shape.n(), row(states), transition, table(states, () -> row(shape.q())));
    }

    private Model freshSpinGlass() {
        int across = Integer.numberOfTrailingZeros(shape.half());
        MarkovNetwork.Builder builder = MarkovNetwork.builder();
        for (int v = 0; v < shape.n(); v++) {
            builder.factor(new int[] {builder.variable(Variable.ofSize(2))}, draw(even(2), 0.3, gap));
            for (int neighbour : new int[] {v % across == 0 ? -1 : v - 1, v - across}) {
                if (neighbour >= 0) {
                    double[] bond = draw(even(2), 0.7, gap);
                    builder.factor(new int[] {neighbour, v}, bond[0], bond[1], bond[1], bond[0]);
                }
            }
        }
        return builder.build();
    }

    private Model freshAutomaton() {
        TreeAutomaton.Builder builder = TreeAutomaton.builder();
        automaton(builder, 0, shape.n(), 1);
        return builder.build();
    }

    private Model freshCircuit() {
        Circuit.Builder builder = Circuit.builder();
        circuit(builder, 0, shape.n(), 1);
        return builder.build();
    }

    private Mixture mixture(int components, IntFunction<double[]> centre) {
        // Drawn at full length, so that P and Q agree on what follows when P has one more component.
        double[] sizes = Arrays.copyOf(draw(even(Math.max(components, shape.k())), 0.3, gap), components);
        if (components > shape.half() && shape.k() % 2 == 1) {
            sizes[components - 1] = sizes[0] * shape.distance() / 4;
        }
        Mixture.Builder builder = Mixture.builder();
        for (double weight : normalise(sizes)) {
            double[][] rows = new double[shape.n()][];
            Arrays.setAll(rows, v -> draw(centre.apply(v), 2 / Math.sqrt(shape.n() + 4.0), gap));
            builder.add(weight, rows);
        }
        return builder.build();
    }

    private int automaton(TreeAutomaton.Builder builder, int from, int to, int outputs) {
        int states = shape.half();
        if (to - from == 1) {
            return builder.leaf(from, table(shape.q(), () -> row(states)));
        }
        int left = automaton(builder, from, (from + to) / 2, states);
        int right = automaton(builder, (from + to) / 2, to, states);
        double[][][] tensor = new double[outputs][][];
        Arrays.setAll(tensor, out -> table(states, () -> draw(even(states), 2, gap)));
        return builder.inner(left, right, tensor);
    }

    private int[] circuit(Circuit.Builder builder, int from, int to, int outputs) {
        int[] gates = new int[outputs];
        if (to - from == 1) {
            Arrays.setAll(gates, g -> builder.leaf(from, row(shape.q())));
            return gates;
        }
        int width = shape.half();
        int[] left = circuit(builder, from, (from + to) / 2, width);
        int[] right = circuit(builder, (from + to) / 2, to, width);
        for (int g = 0; g < outputs; g++) {
            // The first products take gates in step, so that every gate below is read.
            int own = outputs == 1 ? width : 1;
            int[] products = new int[own + SUM_CHILDREN - 1];
            for (int i = 0; i < products.length; i++) {
                products[i] = i < own
                        ? builder.product(left[g + i], right[g + i])
                        : builder.product(left[random.nextInt(width)], right[random.nextInt(width)]);
            }
            gates[g] = builder.sum(products, row(products.length));
        }
        return gates;
    }

    private static double[][] table(int rows, Supplier<double[]> row) {
        return Stream.generate(row).limit(rows).toArray(double[][]::new);
    }

    private static double[] even(int size) {
        return DoubleStream.generate(() -> 1).limit(size).toArray();
    }

    private double[] row(int size) {
        return draw(even(size), 1, gap);
    }

    private double[] draw(double[] centre, double spread, double move) {
        double[] row = new double[centre.length];
        Arrays.setAll(row, i -> centre[i] * Math.exp(spread * random.nextGaussian() + move * random.nextGaussian()));
        return normalise(row);
    }

    private static double[] normalise(double[] row) {
        double total = Arrays.stream(row).sum();
        return Arrays.stream(row)
                .map(value -> Math.rint(value / total * UNITS) / UNITS)
                .toArray();
    }
}
