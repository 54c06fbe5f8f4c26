package org.tvdist.baseline.density;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tvdist.model.Mixture;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Logs;
import org.tvdist.pair.MergedVariables;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/** A mixture's density as sums of rows of logs. Neighbouring variables can be merged, so that one look-up serves all. */
public final class MixtureDensity implements Density {
    private final int components;
    private final int width;
    private final MergedVariables groups;
    private final double[] logWeights;
    private final AliasTables weights;
    private final GroupTables tables;

    MixtureDensity(Mixture mixture, int alphabet) {
        components = mixture.weights().size();
        width = GroupTables.padded(components);
        logWeights = Arrays.stream(mixture.weights().toDoubles()).map(Math::log).toArray();
        weights = AliasTables.ofRows(List.of(mixture.weights()));
        groups = new MergedVariables(Pair.sizes(mixture.variables()), alphabet);
        int[] alphabets = groups.alphabets();
        tables = new GroupTables(alphabets, components, width);
        Counter.add(
                Work.of(Operation.FUNCTION, 1).plus(Operation.SCALAR_STEP, 4),
                (double) Arrays.stream(alphabets).sum() * components);
        Counter.add(Operation.SCALAR_STEP, 50.0 * groups.variables() * components);
        for (int g = 0; g < alphabets.length; g++) {
            Stop.check();
            for (int c = 0; c < components; c++) {
                double[] joint = joint(mixture, c, groups.first(g), groups.first(g + 1));
                tables.setDistribution(g, c, joint);
                for (int s = 0; s < joint.length; s++) {
                    tables.setLog(g, s, c, Math.log(joint[s]));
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
        return tables.groups();
    }

    @Override
    public int[] states(int[] outcome) {
        return groups.unmerge(outcome);
    }

    @Override
    public double evaluationUlps(double logSize) {
        return Ulps.FACTOR * (groups.variables() + 2)
                + Ulps.sum(components)
                + (Ulps.sum(tables.groups()) + Ulps.LOG) * (logSize + Math.log(components));
    }

    @Override
    public double samplingUlps() {
        return Ulps.FACTOR * groups.variables() + Ulps.draw(components) + Ulps.draws(groups.alphabets());
    }

    @Override
    public Work evaluationWork() {
        return Work.of(Operation.VECTOR_STEP, tables.groups() * (components + 4.0))
                .plus(Operation.SCALAR_STEP, 3.0 * components)
                .plus(Operation.FUNCTION, components + 1.0);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, tables.groups() + 1.0);
    }

    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        sampleAll(new int[][] {outcome}, random);
    }

    @Override
    public void sampleAll(int[][] outcomes, SplittableRandom random) {
        int[] chosen = new int[outcomes.length];
        Arrays.setAll(chosen, i -> weights.draw(0, random));
        tables.draw(outcomes, (i, group) -> chosen[i], random);
    }

    @Override
    public Evaluator evaluator(int batch) {
        double[][] terms = new double[batch][width];
        return (outcomes, out) -> {
            tables.sum(outcomes, terms);
            for (int i = 0; i < batch; i++) {
                for (int c = 0; c < components; c++) {
                    terms[i][c] += logWeights[c];
                }
                out[i] = Logs.sum(terms[i], components);
            }
        };
    }
}
