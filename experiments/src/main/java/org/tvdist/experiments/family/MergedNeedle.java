package org.tvdist.experiments.family;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.Circuit;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;

/**
 * Circuits whose variables come in groups of four. In each group, two tags must name the same one of k/2 classes, and then
 * all classes merge. Most of the distance lies where every group shows the first class, so a sampler must draw that class
 * at one join after another. The last variable has three symbols: one that both models share, and one for each.
 */
final class MergedNeedle {
    private static final int GROUP = 4;
    private static final double NEEDLE_SHARE = 0.8;

    private final Circuit.Builder circuit = Circuit.builder();
    private final int classes;
    private final double[] padding;

    private MergedNeedle(Shape shape) {
        classes = Math.max(2, shape.half());
        padding = Probabilities.of(SpikyRows.row(shape.q(), new SplittableRandom(shape.seed())))
                .toDoubles();
    }

    static Instance generate(Shape shape) {
        if (shape.n() < 2) {
            throw new RefusalException("a family of needles needs n of at least 2");
        }
        return Instance.exact(
                new MergedNeedle(shape).model(shape, 1), new MergedNeedle(shape).model(shape, 2), shape.distance());
    }

    private Model model(Shape shape, int ownSymbol) {
        int last = shape.n() - 1;
        int spare = 1 + (last - 1) % GROUP;
        int bulk = circuit.leaf(0, padding);
        for (int v = 1; v < spare; v++) {
            bulk = circuit.product(bulk, circuit.leaf(v, padding));
        }
        int needle = bulk;
        for (int first = spare; first < last; first += GROUP) {
            int[] byClass = new int[classes];
            for (int c = 0; c < classes; c++) {
                byClass[c] = circuit.product(tagged(first, c), tagged(first + 2, c));
            }
            needle = circuit.product(needle, byClass[0]);
            bulk = circuit.product(
                    bulk,
                    circuit.sum(
                            byClass,
                            DoubleStream.generate(() -> 1.0 / classes)
                                    .limit(classes)
                                    .toArray()));
        }
        double distance = shape.distance();
        int own = circuit.leaf(last, certain(ownSymbol, 3));
        circuit.sum(
                new int[] {
                    circuit.product(bulk, circuit.leaf(last, certain(0, 3))),
                    circuit.product(bulk, own),
                    circuit.product(needle, own)
                },
                new double[] {1 - distance, (1 - NEEDLE_SHARE) * distance, NEEDLE_SHARE * distance});
        return circuit.build();
    }

    private int tagged(int variable, int tag) {
        return circuit.product(circuit.leaf(variable, certain(tag, classes)), circuit.leaf(variable + 1, padding));
    }

    private static double[] certain(int symbol, int symbols) {
        double[] row = new double[symbols];
        row[symbol] = 1;
        return row;
    }
}
