package org.tvdist.reduction.pass;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.tvdist.matrix.Block;
import org.tvdist.model.Ratio;
import org.tvdist.reduction.basis.Query;

/**
 * One run's last coreset, with the outcome that each row stands for.
 *
 * @param rows in the root's basis, with their weights multiplied in
 * @param queries gives the query for weights of P's features at the root, and of Q's
 * @param columns for each variable, its state in each row
 * @param sampled whether anything was left to chance
 */
public record TracedRun(
        Block rows,
        BiFunction<List<Ratio>, List<Ratio>, Query> queries,
        int[][] columns,
        double[] logWeights,
        boolean sampled) {
    /** Returns the run's estimate of the distance for a query. */
    public double distance(Query query) {
        double[] dots = new double[rows.count()];
        rows.dots(query.direction(), dots);
        return Math.scalb(Arrays.stream(dots).map(Math::abs).sum(), query.exponent());
    }
}
