package org.tvdist.reduction;

import java.util.Arrays;
import java.util.Random;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Model;
import org.tvdist.numeric.Doubles;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.plan.Plan;
import org.tvdist.reduction.plan.Planner;

/** Two close HMMs over four symbols, whose states are seldom left but all lead to one another. */
public final class MixingChains {
    private MixingChains() {}

    public static Plan plan(int n, int states, Job job) {
        Pair pair = Alignment.of(model(n, states, 0), model(n, states, 0.5 / Math.sqrt(n)));
        return Planner.plan(new Doubles(), CommonTree.of(pair), job);
    }

    private static Model model(int n, int states, double gap) {
        Random random = new Random(1);
        double[][] transition = new double[states][];
        double[][] emission = new double[states][];
        for (int state = 0; state < states; state++) {
            transition[state] = row(states, state, gap, random);
            emission[state] = row(4, state % 4, gap, random);
        }
        return HiddenMarkovModel.of(n, row(states, 0, gap, random), transition, emission);
    }

    private static double[] row(int size, int likely, double gap, Random random) {
        double[] row = new double[size];
        Arrays.setAll(
                row, i -> (i == likely ? size : 1) * Math.exp(random.nextGaussian() + gap * random.nextGaussian()));
        double sum = Arrays.stream(row).sum();
        return Arrays.stream(row).map(entry -> entry / sum).toArray();
    }
}
