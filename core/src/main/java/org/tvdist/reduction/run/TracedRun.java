package org.tvdist.reduction.run;

import org.tvdist.circuit.VTree;
import org.tvdist.job.Job;
import org.tvdist.matrix.Block;

/**
 * One run's last coreset, with the outcome that each row stands for.
 *
 * @param rows in the root's basis, with their weights multiplied in
 * @param columns for each variable, its state in each row
 * @param sampled whether anything was left to chance
 */
public record TracedRun(Block rows, int[][] columns, double[] logWeights, boolean sampled) {
    public static TracedRun of(SingleRun run, VTree tree, Job job) {
        Trace trace = new Trace();
        boolean sampled = run.run(trace, job.random("trace", 0)).sampled();
        return new TracedRun(run.root(), trace.outcomes(tree), trace.logWeights(), sampled);
    }

    /** Returns each row's product with a direction. */
    public double[] dots(double[] direction) {
        double[] dots = new double[rows.count()];
        rows.dots(direction, dots);
        return dots;
    }
}
