package org.tvdist.reduction.walk;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Cholesky;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;
import org.tvdist.numeric.AliasTables;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.cost.StepCost;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Makes the walkers' choices at a join. A walker's query gives a bilinear form M, and each left row aᵢ a query zᵢ = Mᵀaᵢ of
 * the right coreset. The walker gets a row i and a number u such that u, counted only where i is chosen, has the mean
 * Σⱼ |zᵢ·bⱼ|. Its draws are its own, since shared ones would tie walkers together. The workspace serves one thread.
 */
public final class JoinSampler {
    /**
     * How a walker estimates the sum over all pairs, where that sum is too expensive. One of the two is 0.
     *
     * @param rows it draws this many left rows, and sums each against the whole right coreset
     * @param variance it draws as many single pairs as certify this relative variance
     */
    public record Effort(int rows, double variance) {
        /** After the one Lewis iteration made here, a coreset's sensitivities add up to about this many times its rank. */
        private static final double SENSITIVITY = 1.5;

        /** Up to this many pairs, their sum at the root is less work than the walkers' draws and their variance. */
        private static final double MOST_SHARED_PAIRS = 1e8;

        public static Effort byRows(int rows) {
            return new Effort(rows, 0);
        }

        public static Effort byPairs(double variance) {
            return new Effort(0, variance);
        }

        /** Returns the predicted operations of one walker through a pass. */
        public double walkerCost(PassCost pass) {
            return pass.shape().sum(size -> walkerCost(size, pass.rows(size.left()), pass.rows(size.right())));
        }

        private double walkerCost(PassShape.Size size, double leftRows, double rightRows) {
            if (size.isRoot() && size.joins() && sharesRoot(leftRows, rightRows)) {
                return StepCost.walkerAtSharedRoot(size, leftRows, rightRows);
            }
            return StepCost.walker(size, leftRows, rightRows)
                    + (size.joins() ? cost(leftRows, rightRows, size.right().rank()) : 0);
        }

        /** Returns whether the walkers share one sum over all pairs at a root that joins. A proof's cap counts on draws. */
        boolean sharesRoot(double leftRows, double rightRows) {
            return variance == 0 && leftRows * rightRows <= MOST_SHARED_PAIRS;
        }

        /** Returns the predicted operations of one walker's sum or draws. */
        private double cost(double leftRows, double rightRows, int rightRank) {
            double drawn = variance > 0
                    ? SENSITIVITY * rightRank / variance * StepCost.drawnPair(rightRank)
                    : rows * (StepCost.query(rightRows, rightRank) + StepCost.drawnPair(rightRank));
            return Math.min(drawn, leftRows * StepCost.query(rightRows, rightRank));
        }

        /** Returns whether a walker sums over all pairs, which adds no variance. */
        public boolean sumsAll(double leftRows, double rightRows, int rightRank) {
            return cost(leftRows, rightRows, rightRank) >= leftRows * StepCost.query(rightRows, rightRank);
        }
    }

    private final Effort effort;
    private final Whitener whitener = new Whitener();
    private final Block queries = new Block();
    private final Block gathered = new Block();
    private final Block white = new Block();
    private final Selection drawn = new Selection();
    private double[] rightRows = new double[0];
    private double[] norms = new double[0];
    private double[] terms = new double[0];

    public JoinSampler(Effort effort) {
        this.effort = effort;
    }

    /**
     * Chooses for each walker of a batch.
     *
     * @param forms each walker's M, column-major
     * @param rows receives each walker's i
     * @param sums receives its u
     */
    void choose(Block left, Block right, double[] forms, SplittableRandom random, int[] rows, double[] sums) {
        boolean all = effort.sumsAll(left.count(), right.count(), right.columns());
        if (!all && effort.variance > 0 && chooseByPairs(left, right, forms, random, rows, sums)) {
            return;
        }
        all |= effort.variance > 0;
        int padded = copyPadded(right);
        int size = left.columns() * right.columns();
        for (int walker = 0; walker < rows.length; walker++) {
            queries.setProduct(left, forms, walker * size, 1, right.columns());
            if (!all) {
                stratify(effort.rows, random);
                gathered.setSelection(queries, drawn);
            }
            Block asked = all ? queries : gathered;
            asked.absoluteRowSums(rightRows, padded, terms(asked.count()));
            sums[walker] = Categorical.total(terms, 0, 1, asked.count());
            int choice = Categorical.among(terms, 0, 1, asked.count(), sums[walker], random);
            rows[walker] = all || drawn.size() == 0 ? choice : drawn.index(choice);
        }
    }

    /** Returns false, having drawn nothing, if the right coreset has lost a direction, and so has no certificate. */
    private boolean chooseByPairs(
            Block left, Block right, double[] forms, SplittableRandom random, int[] rows, double[] sums) {
        int rank = right.columns();
        white.setCopy(right);
        double[] weights = new double[right.count()];
        white.norms(weights);
        Whitener.raiseFaint(weights, weights.length);
        Cholesky gram = whitener.factor(white, weights);
        if (gram.rank() < rank) {
            return false;
        }
        white.transform(gram.transform());
        double[] taus = new double[weights.length];
        white.norms(taus);
        double total = Categorical.total(taus, 0, 1, taus.length);
        double largestRatio = 0;
        copyPadded(white);
        for (int j = 0; j < taus.length; j++) {
            largestRatio = Math.max(largestRatio, taus[j] / weights[j]);
            // Each row is divided by its chance. One of chance 0 is never drawn.
            for (int at = j * rank; at < (j + 1) * rank; at++) {
                rightRows[at] *= total / taus[j];
            }
        }
        AliasTables partners = AliasTables.of(List.of(taus));
        int pairs = (int) Math.ceil(largestRatio * total / effort.variance);
        double[] root =
                Arrays.stream(gram.inverse()).flatMapToDouble(Arrays::stream).toArray();
        double[] whiteForms = Matrices.eachTimes(forms, rows.length, left.columns(), root);
        for (int walker = 0; walker < rows.length; walker++) {
            queries.setProduct(left, whiteForms, walker * left.columns() * rank, 1, rank);
            stratify(pairs, random);
            sums[walker] = meetPartners(partners, random);
            rows[walker] = drawn.size() == 0
                    ? 0
                    : drawn.index(Categorical.among(terms, 0, 1, drawn.size(), sums[walker], random));
        }
        return true;
    }

    /** Gives each drawn query a right row of its own, leaves the pairs' terms, and returns their sum. */
    private double meetPartners(AliasTables partners, SplittableRandom random) {
        double[] byPair = terms(drawn.size());
        Counter.add(Operation.DRAW, drawn.size());
        Counter.addCall(0, 0, (2.0 * queries.columns() + 4) * drawn.size());
        double sum = 0;
        for (int d = 0; d < drawn.size(); d++) {
            int partner = partners.draw(0, random) * queries.columns();
            byPair[d] = drawn.weight(d) * Math.abs(queries.dot(drawn.index(d), rightRows, partner));
            sum += byPair[d];
        }
        return sum;
    }

    /** Copies rows one after another, adds rows of zeros up to a multiple of four, and returns their number. */
    private int copyPadded(Block rows) {
        int padded = (rows.count() + 3) & -4;
        if (rightRows.length < padded * rows.columns()) {
            rightRows = new double[padded * rows.columns()];
        }
        rows.copyRows(rightRows);
        Arrays.fill(rightRows, rows.count() * rows.columns(), padded * rows.columns(), 0);
        return padded;
    }

    private double[] terms(int count) {
        if (terms.length < count) {
            terms = new double[count];
        }
        return terms;
    }

    /** Draws one query from each of {@code count} equal strata of their norms, weighted so that sums are unbiased. */
    private void stratify(int count, SplittableRandom random) {
        int end = queries.count();
        if (norms.length < end) {
            norms = new double[end];
        }
        queries.norms(norms);
        Counter.add(Operation.DRAW, count);
        Counter.addCall(0, 0, 3.0 * end + 10.0 * count);
        drawn.clear();
        double stratum = Categorical.total(norms, 0, 1, end) / count;
        if (!(stratum > 0)) {
            return;
        }
        while (norms[end - 1] == 0) {
            end--;
        }
        double reached = norms[0];
        for (int d = 0, row = 0; d < count; d++) {
            double point = (d + random.nextDouble()) * stratum;
            while (reached <= point && row < end - 1) {
                reached += norms[++row];
            }
            drawn.keep(row, stratum / norms[row]);
        }
    }
}
