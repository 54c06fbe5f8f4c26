package org.tvdist.reduction;

import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.tree.CommonTree;
import org.tvdist.tree.VTree;

/** Predicts a reduction's work and memory before it is planned, taking every rank at its upper bound. */
final class Costs {
    private static final double MULTIPLY_ADD = 0.05;
    private static final double CANDIDATE = 7;

    /** A plan costs about as much as a run that keeps this many times the pilot's rows. */
    private static final double PLAN_IN_PILOTS = 5;

    private double planning;
    private double perRow;
    private double bytes;
    private double largestBytes;
    private int width;
    private double sensitivity;

    Costs(CommonTree common, int[] sizes) {
        VTree tree = common.tree();
        int[] widths = common.widths();
        double[] rank = new double[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            width = Math.max(width, widths[node]);
            if (tree.isLeaf(node)) {
                rank[node] = Math.min(sizes[tree.variable(node)], widths[node]);
                continue;
            }
            double left = rank[tree.left(node)];
            double inner = left * rank[tree.right(node)];
            rank[node] = Math.min(inner, widths[node]);
            boolean extend = tree.isLeaf(tree.right(node));
            int symbols = extend ? sizes[tree.variable(tree.right(node))] : 2;
            double step = step(symbols, extend ? left : inner, rank[node], 0);
            double pilot = Pilot.rows((int) rank[node], extend ? 0 : inner);
            perRow += step;
            planning += PLAN_IN_PILOTS * pilot * step + inner * widths[node] * rank[node] * 0.4 + 2e4;
            bytes += 8 * ((extend ? symbols * left : inner) + LookAhead.queries((int) rank[node])) * rank[node] + 200;
            largestBytes = Math.max(largestBytes, 8 * (3 * inner * widths[node] + (symbols + 2) * pilot * rank[node]));
            sensitivity = Math.max(sensitivity, extend ? rank[node] : inner);
        }
    }

    /** Returns the nanoseconds for each row kept at one step. */
    static double step(int candidates, double inner, double rank, int queries) {
        return candidates * (CANDIDATE + MULTIPLY_ADD * rank * (inner + queries)) + rank;
    }

    /** With look-ahead a row costs twice as much. It helps mixtures most, which need a third of the rows of others. */
    double nanoseconds(double epsilon, double eta, boolean mixtures) {
        double rows = (mixtures ? 0.14 : 0.4) * Math.log(4 / eta) / (epsilon * epsilon);
        return planning + 2 * perRow * Math.max(rows, 24 * Math.max(64, sensitivity / 4));
    }

    void requireFit(Job job) {
        String what = "on their common tree the models have width " + width;
        Memory.require(bytes + largestBytes, what, "use --method monte-carlo, or a larger heap");
        job.requireFeasible(planning, what);
    }
}
