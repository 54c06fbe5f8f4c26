package org.tvdist.reduction;

import java.util.List;
import org.tvdist.numeric.Block;

/**
 * How one run samples.
 *
 * @param rows the rows to keep at each step; under a certified budget, only the number expected
 * @param allPairs whether to form all pairs where two coresets meet
 * @param futures each step's future queries, or an empty list
 * @param stepVariance if positive, each step keeps as many rows as certify this relative variance
 */
record Budget(int rows, boolean allPairs, List<Block.Future> futures, double stepVariance) {
    static Budget plain(int rows, boolean allPairs) {
        return new Budget(rows, allPairs, List.of(), 0);
    }

    Budget withRows(int count) {
        return new Budget(count, allPairs, futures, stepVariance);
    }

    Budget withFutures(List<Block.Future> known) {
        return new Budget(rows, allPairs, known, stepVariance);
    }

    boolean isGuided() {
        return !futures.isEmpty();
    }

    boolean certified() {
        return stepVariance > 0;
    }
}
