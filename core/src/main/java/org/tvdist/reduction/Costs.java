package org.tvdist.reduction;

import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.numeric.Kernels;
import org.tvdist.tree.CommonTree;
import org.tvdist.tree.VTree;

/** Predicts a reduction's work and memory before it is planned, taking every rank at its upper bound. */
final class Costs {
    private static final double MULTIPLY_ADD = 0.4 / Math.max(2, Kernels.best().lanes());
    private static final double CANDIDATE = 7;

    /** A plan, and a look-ahead, each cost about as much as a run of this many times the rows that they carry. */
    private static final double PASS_IN_ROWS = 5;

    private double planning;
    private double perRow;
    private double bytes;
    private double largestBytes;
    private int width;
    private double largestRank;
    private double sensitivity;

    Costs(CommonTree common, int[] sizes) {
        VTree tree = common.tree();
        int[] widths = common.widths();
        double[] rank = new double[tree.size()];
        double[] outcomes = new double[tree.size()];
        double landmarkBytes = 0;
        for (int node = 0; node < tree.size(); node++) {
            width = Math.max(width, widths[node]);
            if (tree.isLeaf(node)) {
                rank[node] = Math.min(sizes[tree.variable(node)], widths[node]);
                outcomes[node] = sizes[tree.variable(node)];
                continue;
            }
            outcomes[node] = outcomes[tree.left(node)] * outcomes[tree.right(node)];
            double left = rank[tree.left(node)];
            double inner = left * rank[tree.right(node)];
            rank[node] = Math.min(inner, widths[node]);
            boolean extend = tree.isLeaf(tree.right(node));
            int symbols = extend ? sizes[tree.variable(tree.right(node))] : 3;
            double step = step(symbols, extend ? left : inner, rank[node], 0);
            double pilot = Pilot.rows((int) rank[node], extend ? 0 : inner);
            double queries = extend
                    ? LookAhead.carried((int) rank[node])
                    : LookAhead.pairs((int) left, rank[node] * rank[tree.right(node)]) / 4;
            perRow += step(symbols, extend ? left : inner, rank[node], LookAhead.queries((int) rank[node]));
            planning += PASS_IN_ROWS * (pilot + queries) * step + inner * widths[node] * rank[node] * 0.4 + 4e4;
            bytes += 8 * ((extend ? symbols * left : inner) + LookAhead.queries((int) rank[node])) * rank[node] + 200;
            bytes += extend
                    ? 0
                    : coresetBytes(left, outcomes[tree.left(node)])
                            + coresetBytes(rank[tree.right(node)], outcomes[tree.right(node)]);
            largestBytes = Math.max(
                    largestBytes,
                    8 * (3 * inner * widths[node] + (2 * symbols + 4) * Math.max(pilot, queries) * rank[node]));
            // Each landmark holds a coreset, and what every audited run measured on it.
            landmarkBytes = Math.max(
                    landmarkBytes,
                    coresetBytes(rank[node], outcomes[node]) * (1 + 2.0 * Audit.RUNS / (rank[node] + 2)));
            largestRank = Math.max(largestRank, rank[node]);
            sensitivity = Math.max(sensitivity, extend ? rank[node] : inner);
        }
        bytes += landmarkBytes * Math.min(Planner.LANDMARKS, 2 + sizes.length / Planner.LANDMARKS);
    }

    private static double coresetBytes(double rank, double outcomes) {
        return 8 * Math.min(outcomes, Pilot.rows((int) rank, 0)) * (rank + 2);
    }

    /** Returns the nanoseconds for each row kept at one step. */
    static double step(int candidates, double inner, double rank, int queries) {
        return candidates * (CANDIDATE + MULTIPLY_ADD * rank * (inner + queries)) + rank;
    }

    /** Look-ahead helps mixtures most, which need a third of the rows of others. */
    double nanoseconds(double epsilon, double eta, boolean mixtures) {
        double rows = (mixtures ? 0.14 : 0.4) * Math.log(4 / eta) / (epsilon * epsilon);
        double least = AdaptiveSchedule.leastRows(largestRank, sensitivity);
        return planning
                + perRow
                        * (2 * AdaptiveSchedule.PILOT_RUNS * least
                                + Math.max(rows, AdaptiveSchedule.fewestRuns(eta) * least));
    }

    void requireFit(Job job) {
        String what = "on their common tree the models have width " + width;
        Memory.require(bytes + largestBytes, what, "use --method monte-carlo, or a larger heap");
        job.requireFeasible(planning, what);
    }
}
