package org.tvdist.reduction;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tvdist.numeric.Block;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Whitener;

/** The small coreset that the planner carries up the tree to find each node's Lewis position. */
final class Pilot {
    static final int MOST_EFFORT = 64;

    /** In Lewis position a core's columns have norm at most 1. Far more means that the pilot missed their mass. */
    private static final double LARGEST_SQUARED_NORM = 16;

    /** The pilot no longer spans the features, so the plan must start again with a larger one. */
    static final class LostDirection extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A node in its whitened basis: its core, the inverse of the change, and the pilot's rows. */
    record Whitened(double[] core, double[][] inverse, Coreset coreset) {}

    private final RandomGenerator random;
    private final int effort;
    private final Whitener whitener = new Whitener();
    private final Pairing pairing = new Pairing();
    private final Thinner thinner;
    private final Block candidates = new Block();

    Pilot(RandomGenerator random, int effort) {
        this.random = random;
        this.effort = effort;
        thinner = new Thinner(random);
    }

    /** Every direction should expect a dozen rows; a drawn pair meets a given one of {@code pairs} directions. */
    static double rows(int rank, double pairs) {
        return Math.max(12.0 * rank + 32, 2 * pairs);
    }

    /** Whitens a leaf's rows in place, and returns the inverse of the change. */
    double[][] whiten(Block rows) {
        LewisPosition position = LewisPosition.impose(rows, whitener);
        if (position.rank() < rows.columns()) {
            throw new LostDirection();
        }
        return position.inverse();
    }

    /** Forms a node's candidates, whitens and thins them. It draws more pairs while too few directions are seen. */
    Whitened advance(Coreset left, Coreset right, double[] lower, int rank, double[] contrast) {
        int inner = left.rank() * right.rank();
        for (double draws = 2 * effort * rows(rank, inner); ; draws *= 4) {
            double[] signs = pairing.form(left, right, lower, draws, random, candidates);
            LewisPosition position = LewisPosition.impose(candidates, whitener);
            if (position.rank() == rank) {
                Block columns = Block.ofColumns(lower, inner);
                position.whiten(columns);
                double[] core = columns.toColumns();
                if (isModest(core, inner)) {
                    double[][] inverse = position.inverse();
                    double[] whiteContrast = new double[rank];
                    Arrays.setAll(whiteContrast, i -> Doubles.dot(inverse[i], contrast));
                    Candidates all = Candidates.ofPairs(candidates, left, right, core, whiteContrast, signs);
                    return new Whitened(core, inverse, thinner.thin(all, (int) (effort * rows(rank, 0))));
                }
            }
            if (signs == null) {
                throw new LostDirection();
            }
        }
    }

    private static boolean isModest(double[] core, int inner) {
        for (int from = 0; from < core.length; from += inner) {
            double squares = 0;
            for (int i = from; i < from + inner; i++) {
                squares += core[i] * core[i];
            }
            if (!(squares <= LARGEST_SQUARED_NORM)) {
                return false;
            }
        }
        return true;
    }
}
