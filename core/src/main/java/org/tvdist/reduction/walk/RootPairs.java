package org.tvdist.reduction.walk;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.QuerySums;
import org.tvdist.reduction.pass.Step;
import org.tvdist.work.Counter;

/**
 * The sum over all pairs at a root that joins two coresets. Every walker has the same query there, so the sum is made once,
 * and adds no variance. It is immutable.
 */
final class RootPairs {
    /** For each left row aᵢ, Σⱼ |aᵢᵀ M bⱼ|, and then some zeros. */
    private final double[] terms;

    private final int rows;
    private final double total;

    RootPairs(Step.Join root) {
        Block left = root.left();
        Block right = root.right();
        rows = left.count();
        terms = new double[(rows + 3) & -4];
        double[] queries = new double[terms.length * right.columns()];
        double[] form = Ancestors.forms(root, new double[] {1});
        left.multiplyInto(form, right.columns(), queries);
        new QuerySums().of(right, queries, terms.length, terms);
        total = Categorical.total(terms, 0, 1, rows);
    }

    /** Chooses for each walker of a batch, as {@link JoinSampler} does. */
    void choose(SplittableRandom random, int[] chosen, double[] sums) {
        Counter.addCall(0, 0, (double) rows * chosen.length);
        Arrays.setAll(chosen, walker -> Categorical.among(terms, 0, 1, rows, total, random));
        Arrays.fill(sums, total);
    }
}
