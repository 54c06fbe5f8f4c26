package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.DistanceSearch;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.Circuit;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;

/**
 * Classes that only the last variable tells apart. Two differ in weight, which any sampler sees. In the first, P and Q are
 * mixtures of nearly equal products whose low moments match, so their likelihood ratio builds up over all n variables, and
 * is large only in the tails. That class holds a tenth of the distance.
 */
final class SlowSpreads {
    private static final double HIDDEN_SHARE = 0.1;
    private static final BigDecimal CHANCE = new BigDecimal("0.3");
    private static final MathContext WRITTEN = new MathContext(4);

    /** One product: its class, its weight, and every variable's chance of its first symbol. */
    private record Component(int tag, BigDecimal weight, BigDecimal chance) {}

    private final Shape shape;
    private final int classes;
    private final List<List<Component>> models = List.of(new ArrayList<>(), new ArrayList<>());
    private final double distance;

    /** The first class's P − Q is a finite difference of this even order, in the chance. */
    private SlowSpreads(Shape shape, int order) {
        this.shape = shape;
        if (shape.n() < 2) {
            throw new RefusalException("a slow spread needs n of at least 2");
        }
        classes = 1 + (shape.k() - order - 1) / 2;
        BigDecimal each = BigDecimal.ONE.divide(BigDecimal.valueOf(2L * classes), WRITTEN);
        BigDecimal first = BigDecimal.ONE.subtract(each.multiply(BigDecimal.valueOf(classes - 1L)));
        double target = Math.min(shape.distance(), each.doubleValue() / 2);
        // The distance grows as this power of the step between two chances.
        double power = DistanceSearch.gap(
                HIDDEN_SHARE * target / first.doubleValue(),
                Math.pow(0.1 / Math.sqrt(shape.n()), order),
                Math.pow(0.1, order),
                trial -> hiddenDistance(order, step(trial, order)));
        BigDecimal step = step(power, order);
        double hidden = first.doubleValue() * hiddenDistance(order, step);
        BigDecimal moved = new BigDecimal(target - hidden, WRITTEN);
        for (int model = 0; model < 2; model++) {
            BlockMixture side = side(order, step, model);
            for (int c = 0; c < side.weights().size(); c++) {
                add(
                        model,
                        0,
                        first.multiply(side.weights().get(c)),
                        side.chances().get(c).get(0));
            }
            for (int tag = 1; tag < classes; tag++) {
                BigDecimal gain = model == 0 || tag > 2 ? BigDecimal.ZERO : tag == 1 ? moved : moved.negate();
                add(model, tag, each.add(gain), CHANCE);
            }
        }
        distance = hidden + moved.doubleValue();
    }

    /** Returns a pair with equal means, so that the models differ in spread. */
    static Instance inSpread(Shape shape) {
        return new SlowSpreads(shape, 2).instance(SlowSpreads::mixture);
    }

    /** Returns a pair with three equal moments. */
    static Instance inTails(Shape shape) {
        return new SlowSpreads(shape, 4).instance(SlowSpreads::mixture);
    }

    /** Returns the same, as circuits on a balanced tree. */
    static Instance onTree(Shape shape) {
        return new SlowSpreads(shape, 4).instance(SlowSpreads::circuit);
    }

    private static BigDecimal step(double power, int order) {
        return new BigDecimal(Math.pow(power, 1.0 / order), WRITTEN);
    }

    /** Returns one of the two models. P has the even terms of the finite difference, and Q the odd ones. */
    private static BlockMixture side(int order, BigDecimal step, int model) {
        List<BigDecimal> weights = new ArrayList<>();
        List<List<BigDecimal>> chances = new ArrayList<>();
        for (int term = model; term <= order; term += 2) {
            weights.add(BigDecimal.valueOf(
                    Math.scalb(CombinatoricsUtils.binomialCoefficientDouble(order, term), 1 - order)));
            chances.add(List.of(CHANCE.add(step.multiply(BigDecimal.valueOf(term - order / 2))), CHANCE));
        }
        return new BlockMixture(weights, chances);
    }

    private double hiddenDistance(int order, BigDecimal step) {
        return side(order, step, 0).distance(side(order, step, 1), new int[] {shape.n() - 1, 0});
    }

    private void add(int model, int tag, BigDecimal weight, BigDecimal chance) {
        models.get(model).add(new Component(tag, weight, chance));
    }

    private Instance instance(BiFunction<SlowSpreads, List<Component>, Model> form) {
        return Instance.exact(form.apply(this, models.get(0)), form.apply(this, models.get(1)), distance);
    }

    private List<Probabilities> rows(Component component) {
        Probabilities row = Probabilities.of(Needles.row(component.chance, shape.q()));
        List<Probabilities> rows = new ArrayList<>(Collections.nCopies(shape.n() - 1, row));
        rows.add(Probabilities.of(1).spread(new int[] {component.tag}, classes));
        return rows;
    }

    private Model mixture(List<Component> components) {
        return new Mixture(
                List.of(),
                Probabilities.of(components.stream().map(Component::weight).toList()),
                components.stream().map(this::rows).toList());
    }

    private Model circuit(List<Component> components) {
        Circuit.Builder circuit = Circuit.builder();
        circuit.sum(
                components.stream()
                        .mapToInt(component -> balanced(circuit, rows(component), 0, shape.n()))
                        .toArray(),
                components.stream()
                        .mapToDouble(component -> component.weight.doubleValue())
                        .toArray());
        return circuit.build();
    }

    private static int balanced(Circuit.Builder circuit, List<Probabilities> rows, int from, int to) {
        int middle = (from + to + 1) / 2;
        return to - from == 1
                ? circuit.leaf(from, rows.get(from).toDoubles())
                : circuit.product(balanced(circuit, rows, from, middle), balanced(circuit, rows, middle, to));
    }
}
