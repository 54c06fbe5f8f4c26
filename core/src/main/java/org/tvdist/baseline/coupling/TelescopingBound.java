package org.tvdist.baseline.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.numeric.AliasTables;
import org.tvdist.pair.Cells;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * Networks of any width, with no inference. P − Q = Σ_t P_{&lt;t} (P_t − Q_t) Q_{&gt;t}. Replacing each difference by its size,
 * scaled so that all rows of a table have the same sum, gives a bound B that is a mixture of networks. So B can be sampled
 * and has a known mass, and |P − Q| / B lies in [0, 1] (docs/theory.md).
 */
final class TelescopingBound {
    /** The running sums are scaled back to order 1 below this. */
    private static final double SMALL = 1e-5;

    /**
     * One variable, in the common order.
     *
     * @param cells for each cell: P, Q, and over the bound's mass, their difference and its bound
     * @param rows for each row: P's, the bound's and Q's distribution
     */
    private record Step(int variable, int[] parents, double[] cells, AliasTables rows) {}

    private final int[] sizes;
    private final Step[] steps;
    private final AliasTables switches;

    private TelescopingBound(JointTables joint, double[] largest, double mass) {
        sizes = joint.sizes();
        int[] order = joint.order();
        steps = Arrays.stream(order)
                .mapToObj(v -> step(v, joint.tables().get(v), largest[v], mass))
                .toArray(Step[]::new);
        switches = AliasTables.of(
                List.of(Arrays.stream(order).mapToDouble(v -> largest[v]).toArray()));
    }

    static Remainder of(JointTables joint) {
        double[] largest = new double[joint.sizes().length];
        for (int v = 0; v < largest.length; v++) {
            double[] gaps = joint.tables().get(v).gaps();
            for (int from = 0, size = joint.sizes()[v]; from < gaps.length; from += size) {
                largest[v] = Math.max(
                        largest[v],
                        Arrays.stream(gaps, from, from + size).map(Math::abs).sum());
            }
        }
        double mass = Arrays.stream(largest).sum();
        return new Remainder(
                mass / 2,
                () -> joint.source(Ulps.draw(largest.length), new TelescopingBound(joint, largest, mass)::sampler));
    }

    private Step step(int v, JointTables.Table table, double largest, double mass) {
        int size = sizes[v];
        Counter.add(Operation.CALL, 2.0 * table.p().length / size);
        int[] parents = Arrays.copyOf(table.scope(), table.scope().length - 1);
        Step step = new Step(
                v, parents, new double[4 * table.p().length], new AliasTables(3 * table.p().length / size, size));
        for (int from = 0; from < table.p().length; from += size) {
            Stop.check();
            double[] p = Arrays.copyOfRange(table.p(), from, from + size);
            double[] apart = Arrays.stream(table.gaps(), from, from + size)
                    .map(Math::abs)
                    .toArray();
            // Where the two rows agree, any distribution serves.
            double[] shape = Arrays.stream(apart).sum() > 0 ? apart : p;
            double total = Arrays.stream(shape).sum();
            step.rows.set(3 * (from / size), p);
            step.rows.set(3 * (from / size) + 1, shape);
            step.rows.set(3 * (from / size) + 2, Arrays.copyOfRange(table.q(), from, from + size));
            for (int s = 0, at = 4 * from; s < size; s++) {
                step.cells[at++] = p[s];
                step.cells[at++] = table.q()[from + s];
                step.cells[at++] = table.gaps()[from + s] / mass;
                step.cells[at++] = largest / mass * (shape[s] / total);
            }
        }
        return step;
    }

    private BettingMean.Sampler sampler(BettingMean.@Nullable Observer observer) {
        int[] outcome = new int[sizes.length];
        return (values, random) -> {
            for (int i = 0; i < values.length; i++) {
                values[i] = sample(outcome, random);
                if (observer != null) {
                    observer.saw(outcome, values[i]);
                }
            }
        };
    }

    private double sample(int[] outcome, SplittableRandom random) {
        int switched = switches.draw(0, random);
        double prefix = 1;
        double difference = 0;
        double bound = 0;
        for (int t = 0; t < steps.length; t++) {
            Step step = steps[t];
            int row = Cells.index(step.parents, sizes, outcome);
            outcome[step.variable] = step.rows.draw(3 * row + 1 + Integer.signum(t - switched), random);
            int at = 4 * (row * sizes[step.variable] + outcome[step.variable]);
            difference = difference * step.cells[at + 1] + prefix * step.cells[at + 2];
            bound = bound * step.cells[at + 1] + prefix * step.cells[at + 3];
            prefix *= step.cells[at];
            if (prefix + bound < SMALL) {
                double scale = 1 / (prefix + bound + Double.MIN_NORMAL);
                prefix *= scale;
                difference *= scale;
                bound *= scale;
            }
        }
        return bound > 0 ? Math.min(1, Math.abs(difference) / bound) : 0;
    }
}
