package org.tvdist.baseline.density;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tvdist.model.Mixture;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Kernels;
import org.tvdist.numeric.Logs;
import org.tvdist.pair.MergedVariables;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/** A mixture's density as sums of rows of logs. Neighbouring variables can be merged, so that one look-up serves all. */
public final class MixtureDensity implements Density {
    private final Kernels kernels = Kernels.best();
    private final int components;
    private final int width;
    private final MergedVariables groups;
    private final double[] logWeights;
    private final AliasTables weights;
    private final AliasTables[] symbols;
    private final int[] starts;
    private final double[] logs;

    MixtureDensity(Mixture mixture, int alphabet) {
        components = mixture.weights().size();
        width = (components + kernels.lanes() - 1) / kernels.lanes() * kernels.lanes();
        logWeights = Arrays.stream(mixture.weights().toDoubles()).map(Math::log).toArray();
        weights = AliasTables.ofRows(List.of(mixture.weights()));
        groups = new MergedVariables(Pair.sizes(mixture.variables()), alphabet);
        int[] alphabets = groups.alphabets();
        symbols = new AliasTables[alphabets.length];
        starts = new int[alphabets.length];
        logs = new double[Arrays.stream(alphabets).sum() * width];
        Counter.add(
                Work.of(Operation.FUNCTION, 1).plus(Operation.SCALAR_STEP, 4),
                (double) Arrays.stream(alphabets).sum() * components);
        Counter.add(Operation.SCALAR_STEP, 50.0 * groups.variables() * components);
        for (int g = 0, at = 0; g < starts.length; at += alphabets[g++] * width) {
            Stop.check();
            starts[g] = at;
            symbols[g] = new AliasTables(components, alphabets[g]);
            for (int c = 0; c < components; c++) {
                double[] joint = joint(mixture, c, groups.first(g), groups.first(g + 1));
                symbols[g].set(c, joint);
                for (int s = 0; s < joint.length; s++) {
                    logs[at + s * width + c] = Math.log(joint[s]);
                }
            }
        }
    }

    /** Returns one component's distribution over a run of variables, the last varying fastest. */
    public static double[] joint(Mixture mixture, int component, int from, int to) {
        double[] joint = {1};
        for (int v = from; v < to; v++) {
            double[] row = mixture.row(component, v).toDoubles();
            double[] longer = new double[joint.length * row.length];
            for (int i = 0, at = 0; i < joint.length; i++) {
                for (double probability : row) {
                    longer[at++] = joint[i] * probability;
                }
            }
            joint = longer;
        }
        return joint;
    }

    @Override
    public int variables() {
        return starts.length;
    }

    @Override
    public int[] states(int[] outcome) {
        return groups.unmerge(outcome);
    }

    @Override
    public double evaluationUlps(double logSize) {
        return Ulps.FACTOR * (groups.variables() + 2)
                + Ulps.sum(components)
                + (Ulps.sum(starts.length) + Ulps.LOG) * (logSize + Math.log(components));
    }

    @Override
    public double samplingUlps() {
        return Ulps.FACTOR * groups.variables() + Ulps.draw(components) + Ulps.draws(groups.alphabets());
    }

    @Override
    public Work evaluationWork() {
        return Work.of(Operation.VECTOR_STEP, starts.length * (components + 4.0))
                .plus(Operation.SCALAR_STEP, 3.0 * components)
                .plus(Operation.FUNCTION, components + 1.0);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, starts.length + 1.0);
    }

    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        int component = weights.draw(0, random);
        for (int g = 0; g < symbols.length; g++) {
            outcome[g] = symbols[g].draw(component, random);
        }
    }

    @Override
    public Evaluator evaluator(int batch) {
        double[] terms = new double[width];
        return (outcomes, out) -> {
            for (int i = 0; i < batch; i++) {
                kernels.sumRows(logs, starts, outcomes[i], starts.length, width, terms);
                for (int c = 0; c < components; c++) {
                    terms[c] += logWeights[c];
                }
                out[i] = Logs.sum(terms, components);
            }
        };
    }
}
