package org.tvdist.reduction.walk;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.Block;
import org.tvdist.numeric.Kernels;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.cost.StepCost;
import org.tvdist.reduction.pass.Step;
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
     * How a walker estimates the sum over all pairs, where that sum is too expensive: by rows, or in a proof by
     * {@linkplain PartnerDraws partners}.
     *
     * @param rows it draws this many left rows, and sums each against the whole right coreset
     * @param variance it draws enough partners for the cap to count the join at this relative variance; 0 by rows
     * @param cap that of the proof; null by rows
     */
    public record Effort(
            int rows, double variance, @Nullable WeightCap cap) {
        /** A query's sum over a coreset is 1 to √rank times its norm, and usually about this share of the latter. */
        private static final double USUAL_SUM = 0.5;

        /** Up to this many pairs, their sum at the root is less work than the walkers' draws and their variance. */
        private static final double MOST_SHARED_PAIRS = 1e8;

        public static Effort byRows(int rows) {
            return new Effort(rows, 0, null);
        }

        public static Effort byPartners(double variance, WeightCap cap) {
            return new Effort(0, variance, cap);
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
            double drawn = cap != null
                    ? (partners(rightRank, cap) + 2 * leftRows / Kernels.PANEL) * StepCost.partner(rightRank)
                    : rows * (StepCost.query(rightRows, rightRank) + StepCost.partner(rightRank));
            return Math.min(drawn, leftRows * StepCost.query(rightRows, rightRank));
        }

        private double partners(int rightRank, WeightCap proof) {
            double norms = proof.joinCutoff() / Math.max(1, USUAL_SUM * Math.sqrt(rightRank));
            return rightRank * norms / proof.largestTerm(variance, Math.min(1, norms));
        }

        /** Returns whether a walker sums over all pairs, which adds no variance. */
        public boolean sumsAll(double leftRows, double rightRows, int rightRank) {
            return cost(leftRows, rightRows, rightRank) >= leftRows * StepCost.query(rightRows, rightRank);
        }
    }

    private final Effort effort;
    private final PartnerDraws partners = new PartnerDraws();
    private final Block queries = new Block();
    private final Block gathered = new Block();
    private final Selection drawn = new Selection();
    private double[] rightRows = new double[0];

    /** The number of rows in {@link #rightRows}, or 0 until the present right coreset is copied. */
    private int padded;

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
     * @param estimate the run's estimate of the sum over all pairs, which is the same for every walker
     * @param isRoot whether the join is the root, where all walkers have the same M
     */
    void choose(
            Step.Join step,
            double[] forms,
            double estimate,
            boolean isRoot,
            SplittableRandom random,
            int[] rows,
            double[] sums) {
        Block left = step.left();
        Block right = step.right();
        boolean all = effort.sumsAll(left.count(), right.count(), right.columns());
        WeightCap cap = all ? null : effort.cap;
        if (cap != null) {
            partners.prepare(right);
        }
        if (norms.length < left.count()) {
            norms = new double[left.count()];
            terms = new double[Math.max(left.count(), effort.rows)];
        }
        padded = 0;
        for (int walker = 0; walker < rows.length; walker++) {
            if (walker == 0 || !isRoot) {
                queries.setProduct(left, forms, walker * left.columns() * right.columns(), 1, right.columns());
                if (!all) {
                    queries.norms(norms);
                }
            }
            drawn.clear();
            int count;
            if (all) {
                count = sum(queries, right);
            } else if (cap == null) {
                count = drawRows(right, random);
            } else {
                count = drawPartners(right, estimate, cap, random);
            }
            sums[walker] = Categorical.total(terms, 0, 1, count);
            int choice = Categorical.among(terms, 0, 1, count, sums[walker], random);
            rows[walker] = drawn.size() > 0 ? drawn.index(choice) : choice;
        }
    }

    /** Writes each query's sum over the right coreset to {@link #terms}, and returns how many it wrote. */
    private int sum(Block asked, Block right) {
        padded = padded > 0 ? padded : copyPadded(right);
        asked.absoluteRowSums(rightRows, padded, terms);
        return asked.count();
    }

    /** Does the same for a weighted draw of the queries. */
    private int drawRows(Block right, SplittableRandom random) {
        stratify(effort.rows, random);
        gathered.setSelection(queries, drawn);
        return sum(gathered, right);
    }

    /** Does the same with an unbiased estimate in place of each query's sum. */
    private int drawPartners(Block right, double estimate, WeightCap cap, SplittableRandom random) {
        double total = Categorical.total(norms, 0, 1, queries.count());
        if (total == 0) {
            return 0;
        }
        double needed = partners.needed(total / estimate, effort.variance, cap);
        // Where the run has far underrated the query, draws would cost more than the sum.
        if (!(needed < (double) queries.count() * right.count() / Kernels.PANEL)) {
            return sum(queries, right);
        }
        partners.estimate(queries, norms, needed, random, terms);
        return queries.count();
    }

    /** Copies rows one after another, adds rows of zeros up to a multiple of four, and returns their number. */
    private int copyPadded(Block rows) {
        int count = (rows.count() + 3) & -4;
        if (rightRows.length < count * rows.columns()) {
            rightRows = new double[count * rows.columns()];
        }
        rows.copyRows(rightRows);
        Arrays.fill(rightRows, rows.count() * rows.columns(), count * rows.columns(), 0);
        return count;
    }

    /** Draws one query from each of {@code count} equal strata of their norms, weighted so that sums are unbiased. */
    private void stratify(int count, SplittableRandom random) {
        int end = queries.count();
        Counter.add(Operation.DRAW, count);
        Counter.addCall(0, 0, 3.0 * end + 10.0 * count);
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
