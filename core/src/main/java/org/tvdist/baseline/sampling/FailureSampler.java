package org.tvdist.baseline.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.job.Memory;
import org.tvdist.network.EliminationOrder;
import org.tvdist.numeric.AliasTables;
import org.tvdist.pair.Cells;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;

/**
 * Sums and samples g = Π(kept + lost) − Π kept without subtracting. Pairs (kept, lost) multiply as (k₁k₂, k₁l₂ +
 * l₁(k₂ + l₂)), so one variable elimination over pairs gives Σg, and a walk back through its buckets gives a draw.
 */
public final class FailureSampler {
    /** Which part of a factor a draw follows: kept, kept + lost, or lost. */
    private static final byte KEPT = 0;

    private static final byte EITHER = 1;
    private static final byte LOST = 2;

    /** A table over some variables, split into the part that two models share and the rest. */
    public record Factor(int[] scope, double[] kept, double[] lost) {}

    /**
     * The factors that met where a variable was summed out; the last bucket has no variable.
     *
     * @param inputs the factors' numbers
     * @param states the variable's distribution for each cell of the scope, under KEPT and then EITHER
     * @param losses the joint distribution of its state and the first input that is lost
     */
    private record Bucket(int variable, int[] scope, int[] inputs, AliasTables states, AliasTables losses) {}

    private final int[] sizes;
    private final List<Factor> factors;
    private final List<Bucket> buckets = new ArrayList<>();
    private final int[] cursor;
    private final double mostBytes;
    private double bytes;

    public FailureSampler(int[] sizes, List<Factor> tables, double mostBytes) {
        this.mostBytes = Math.min(mostBytes, 1e9);
        this.sizes = sizes;
        factors = new ArrayList<>(tables);
        cursor = new int[sizes.length];
        int[] order =
                EliminationOrder.of(sizes, tables.stream().map(Factor::scope).toList());
        int[] turn = new int[sizes.length];
        for (int step = 0; step < order.length; step++) {
            turn[order[step]] = step;
        }
        List<List<Integer>> waiting = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(order.length + 1L)
                .toList();
        for (int step = 0, placed = 0; step <= order.length; step++) {
            for (; placed < factors.size(); placed++) {
                waiting.get(Arrays.stream(factors.get(placed).scope)
                                .map(v -> turn[v])
                                .min()
                                .orElse(order.length))
                        .add(placed);
            }
            eliminate(
                    step < order.length ? order[step] : -1,
                    waiting.get(step).stream().mapToInt(i -> i).toArray());
        }
    }

    private void eliminate(int variable, int[] inputs) {
        int[] scope = Arrays.stream(inputs)
                .flatMap(input -> Arrays.stream(factors.get(input).scope))
                .filter(other -> other != variable)
                .distinct()
                .toArray();
        int states = variable < 0 ? 1 : sizes[variable];
        double count = Cells.count(scope, sizes);
        bytes += 12 * count * states * (inputs.length + 4);
        if (bytes > mostBytes) {
            throw new RefusalException("coupling meets width " + Memory.count(count) + ", whose tables take "
                    + Memory.count(bytes / (1 << 20)) + " MiB or more; use Method.MONTE_CARLO");
        }
        Memory.require(bytes, "coupling meets width " + Memory.count(count) + " or more", "use Method.MONTE_CARLO");
        int cells = (int) count;
        Counter.addCall(0, 0, count * states * inputs.length * (10.0 + 2 * scope.length));
        Counter.add(Operation.CALL, 10);
        Factor message = new Factor(scope, new double[cells], new double[cells]);
        Bucket bucket = new Bucket(
                variable,
                scope,
                inputs,
                new AliasTables(2 * cells, states),
                new AliasTables(cells, states * inputs.length));
        double[] kept = new double[states];
        double[] either = new double[states];
        double[] losses = new double[states * inputs.length];
        for (int cell = 0; cell < cells; cell++) {
            Stop.check();
            Cells.assign(scope, sizes, cell, cursor);
            for (int state = 0; state < states; state++) {
                if (variable >= 0) {
                    cursor[variable] = state;
                }
                kept[state] = 1;
                either[state] = 1;
                for (int i = 0; i < inputs.length; i++) {
                    Factor factor = factors.get(inputs[i]);
                    int at = Cells.index(factor.scope, sizes, cursor);
                    losses[i * states + state] = kept[state] * factor.lost[at];
                    kept[state] *= factor.kept[at];
                }
                for (int i = inputs.length - 1; i >= 0; i--) {
                    Factor factor = factors.get(inputs[i]);
                    int at = Cells.index(factor.scope, sizes, cursor);
                    losses[i * states + state] *= either[state];
                    message.lost[cell] += losses[i * states + state];
                    either[state] *= factor.kept[at] + factor.lost[at];
                }
                message.kept[cell] += kept[state];
            }
            bucket.states.set(2 * cell + KEPT, kept);
            bucket.states.set(2 * cell + EITHER, either);
            bucket.losses.set(cell, losses);
        }
        factors.add(message);
        buckets.add(bucket);
    }

    public double mass() {
        return factors.get(factors.size() - 1).lost[0];
    }

    /** Returns a bound on the rounding of the mass and of a draw together, in {@link Ulps}. */
    public double ulps() {
        return buckets.stream()
                .mapToDouble(bucket -> 2
                        * Ulps.draw((double) bucket.inputs.length * (bucket.variable < 0 ? 1 : sizes[bucket.variable])))
                .sum();
    }

    public byte[] newWorkspace() {
        return new byte[factors.size()];
    }

    public void sample(int[] outcome, byte[] modes, SplittableRandom random) {
        modes[modes.length - 1] = LOST;
        for (int b = buckets.size() - 1; b >= 0; b--) {
            Bucket bucket = buckets.get(b);
            byte mode = modes[sizes.length + b];
            int cell = Cells.index(bucket.scope, sizes, outcome);
            if (mode != LOST) {
                outcome[bucket.variable] = bucket.states.draw(2 * cell + mode, random);
                for (int input : bucket.inputs) {
                    modes[input] = mode;
                }
                continue;
            }
            int states = bucket.variable < 0 ? 1 : sizes[bucket.variable];
            int choice = bucket.losses.draw(cell, random);
            if (bucket.variable >= 0) {
                outcome[bucket.variable] = choice % states;
            }
            for (int i = 0, first = choice / states; i < bucket.inputs.length; i++) {
                modes[bucket.inputs[i]] = i < first ? KEPT : i == first ? LOST : EITHER;
            }
        }
    }
}
