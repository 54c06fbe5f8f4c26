package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;

/** P = (1 − t)·B + t·P′ and Q = (1 − t)·B + t·Q′, with B written differently in each. The distance is t·TV(P′, Q′). */
final class DialledFamily {
    private static final double LIGHT_DISTANCE = 0.5;
    private static final MathContext WRITTEN = new MathContext(6);

    private record Component(BigDecimal weight, List<Probabilities> rows) {}

    private DialledFamily() {}

    static Instance generate(Shape shape) {
        if (shape.k() < 4 || shape.distance() > 0.4) {
            throw new RefusalException("the dialled family needs k of at least 4, and a distance of at most 0.4");
        }
        int light = shape.half() / 2;
        int heavy = shape.half() - light;
        // One seed gives both the same layout, so the light pair hides under the bulk.
        Instance pair = Family.OVERLAPPING.generate(
                new Shape(shape.n(), 2 * light + shape.k() % 2, shape.q(), LIGHT_DISTANCE, shape.seed()));
        Mixture bulk = RandomModels.around((Mixture) pair.p(), Math.max(1, heavy - 1), shape.seed());
        BigDecimal share =
                new BigDecimal(Math.min(0.9, shape.distance() / pair.reference().value()), WRITTEN);
        List<Component> p = parts(bulk, BigDecimal.ONE.subtract(share));
        List<Component> q = new ArrayList<>(p);
        if (heavy > 1) {
            p.addAll(split(p.remove(0), 0));
            q.addAll(split(q.remove(0), shape.n() - 1));
        }
        p.addAll(parts((Mixture) pair.p(), share));
        q.addAll(parts((Mixture) pair.q(), share));
        Collections.reverse(q);
        return Instance.exact(
                join(p), join(q), share.doubleValue() * pair.reference().value());
    }

    /**
     * Returns components that have this share of the mass. The first weight takes up the rounding, so that the weights
     * sum to exactly the share.
     */
    private static List<Component> parts(Mixture mixture, BigDecimal share) {
        List<Component> parts = new ArrayList<>();
        BigDecimal rest = BigDecimal.ONE;
        for (int c = mixture.weights().size() - 1; c >= 0; c--) {
            int component = c;
            BigDecimal weight = c == 0 ? rest : mixture.weights().get(c).toDecimal(MathContext.DECIMAL64);
            rest = rest.subtract(weight);
            parts.add(new Component(
                    weight.multiply(share),
                    IntStream.range(0, mixture.variables().size())
                            .mapToObj(v -> mixture.row(component, v))
                            .toList()));
        }
        return parts;
    }

    /**
     * Returns the components split in two. A product is the mean of two products that differ from it in opposite ways
     * at one variable.
     */
    private static List<Component> split(Component whole, int variable) {
        List<BigDecimal> row =
                whole.rows.get(variable).values().stream().map(Ratio::numerator).toList();
        BigDecimal half = new BigDecimal("0.5");
        BigDecimal step = row.get(0).min(row.get(1)).multiply(half);
        return Stream.of(step, step.negate())
                .map(move -> {
                    List<BigDecimal> moved = new ArrayList<>(row);
                    moved.set(0, row.get(0).add(move));
                    moved.set(1, row.get(1).subtract(move));
                    List<Probabilities> rows = new ArrayList<>(whole.rows);
                    rows.set(variable, Probabilities.of(moved));
                    return new Component(whole.weight.multiply(half), rows);
                })
                .toList();
    }

    private static Mixture join(List<Component> parts) {
        return new Mixture(
                List.of(),
                Probabilities.of(parts.stream().map(Component::weight).toList()),
                parts.stream().map(Component::rows).toList());
    }
}
