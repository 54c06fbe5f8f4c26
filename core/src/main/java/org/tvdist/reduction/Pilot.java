package org.tvdist.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.tvdist.numeric.Block;
import org.tvdist.numeric.Cholesky;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Whitener;

/** The small coreset that the planner carries up the tree to find each node's Lewis position. */
final class Pilot {
    static final int MOST_EFFORT = 64;

    private static final int ITERATIONS = 2;
    private static final int SAMPLE_ROWS = 16;

    /** In Lewis position a core's columns have norm at most 1. Far more means that the pilot missed their mass. */
    private static final double LARGEST_SQUARED_NORM = 16;

    /** The pilot no longer spans the features, so the plan must start again with a larger one. */
    static final class LostDirection extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A change of basis T, as the factors that were applied and as its inverse. */
    record Basis(List<double[]> transforms, double[][] inverse) {}

    /** A node's core in its whitened basis, and the inverse of the change. */
    record Whitened(double[] core, double[][] inverse) {}

    private final RandomGenerator random;
    private final int effort;
    private final Whitener whitener = new Whitener();
    private final Pairing pairing = new Pairing();
    private final Thinner thinner = new Thinner();
    private final Block candidates = new Block();

    Pilot(RandomGenerator random, int effort) {
        this.random = random;
        this.effort = effort;
    }

    /** Every direction should expect a dozen rows; a drawn pair meets a given one of {@code pairs} directions. */
    static double rows(int rank, double pairs) {
        return Math.max(12.0 * rank + 32, 2 * pairs);
    }

    /** Whitens in place; gives nothing if the rows do not span their columns. */
    Optional<Basis> whiten(Block rows) {
        List<double[]> transforms = new ArrayList<>();
        int rank = rows.columns();
        double[][] inverse = new double[0][];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            Cholesky cholesky = whitener.whiten(rows);
            if (cholesky.rank() < rank) {
                return Optional.empty();
            }
            transforms.add(cholesky.transform());
            inverse = iteration == 0 ? cholesky.inverse() : multiply(cholesky.inverse(), inverse);
        }
        return Optional.of(new Basis(transforms, inverse));
    }

    private static double[][] multiply(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < a.length; k++) {
                if (a[i][k] != 0) {
                    Doubles.addMultiple(product[i], b[k], a[i][k]);
                }
            }
        }
        return product;
    }

    /** Forms a node's candidates and whitens them, drawing more pairs while too few directions are seen. */
    Whitened advance(Block left, Block right, double[] lower, int rank) {
        int inner = left.columns() * right.columns();
        for (double draws = 2 * effort * rows(rank, inner); ; draws *= 4) {
            boolean all = Pairing.allAreCheaper(left, right, draws);
            if (all) {
                pairing.all(left, right, lower, rank, candidates);
            } else {
                pairing.drawByNorms(left, right, lower, rank, (int) draws, random, candidates);
            }
            Optional<Basis> basis = whiten(candidates);
            if (basis.isPresent()) {
                Block core = Block.ofColumns(lower, inner);
                basis.get().transforms().forEach(core::transform);
                double[] columns = core.toColumns();
                if (isModest(columns, inner)) {
                    return new Whitened(columns, basis.get().inverse());
                }
            }
            if (all) {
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

    /** Thins the last candidates, and pins their scale to the exact sum of rows so that it cannot drift. */
    Block coreset(double[] exactSum) {
        Block coreset = thinner.thin(candidates, (int) (effort * rows(candidates.columns(), 0)), random);
        double ratio = Doubles.dot(exactSum, exactSum) / Doubles.dot(coreset.sum(), exactSum);
        coreset.scale(Math.max(0.5, Math.min(2, ratio)));
        return coreset;
    }

    Block sample(Block rows) {
        return thinner.thin(rows, SAMPLE_ROWS, random);
    }
}
