package org.tvdist.reduction.plan;

import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.DrawableRows;
import org.tvdist.matrix.Extension;
import org.tvdist.matrix.Whitener;
import org.tvdist.reduction.coreset.CalibratedSampler;
import org.tvdist.reduction.coreset.Candidates;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.LewisPosition;
import org.tvdist.reduction.coreset.Pairing;
import org.tvdist.reduction.coreset.RatioScore;
import org.tvdist.reduction.coreset.SampledPosition;
import org.tvdist.reduction.coreset.Step;

/**
 * Finds each node's Lewis position from the <i>planning coreset</i>, a small calibrated one that it carries up the
 * tree.
 */
public final class BasisFinder {
    static final int LARGEST_ROW_MULTIPLE = 64;

    /**
     * In Lewis position a core's columns have norm at most 1. Far more means that the planning coreset missed their
     * mass.
     */
    private static final double LARGEST_SQUARED_NORM = 16;

    /** A repeated step may add this much divergence from Lewis position, which is a factor of 3 in one direction. */
    private static final double MOST_DRIFT = 1;

    /** The divergence of a draw also varies by chance, by up to this much for each direction. */
    private static final double DRIFT_PER_DIRECTION = 1.0 / 32;

    /** A coreset no longer spans the features, so the work must start again with a larger one. */
    public static final class LostDirection extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A node in its whitened basis: its core, the inverse of the change, its ratio score, and the planning coreset. */
    record WhitenedNode(double[] core, double[][] inverse, RatioScore ratioScore, Coreset coreset) {}

    private final RandomGenerator random;
    private final int rowMultiple;
    private final Whitener whitener = new Whitener();
    private final Pairing pairing = new Pairing();
    private final CalibratedSampler calibratedSampler = new CalibratedSampler();
    private final SampledPosition sampled;
    private final Extension children = new Extension();
    private final Block candidates = new Block();

    public BasisFinder(RandomGenerator random, int rowMultiple) {
        this.random = random;
        this.rowMultiple = rowMultiple;

        sampled = new SampledPosition(random);
    }

    /**
     * Returns the rows of a planning coreset. Every direction should expect a dozen rows, and a drawn pair meets a
     * given one of {@code pairs} directions. Past rank 48, a row costs the plan far more than it saves the walkers, so each
     * further direction adds three.
     */
    public static double rows(int rank, double pairs) {
        return Math.max(Math.min(12.0 * rank + 32, 3.0 * rank + 464), 2 * pairs);
    }

    public int resamplings() {
        return calibratedSampler.resamplings();
    }

    /** Whitens a leaf's rows in place, and returns the inverse of the change. */
    double[][] whiten(Block rows) {
        LewisPosition position = LewisPosition.impose(rows, whitener);
        if (position.rank() < rows.columns()) {
            throw new LostDirection();
        }
        return position.inverse();
    }

    /**
     * Returns the node, after forming, whitening and sampling its candidates. It draws more pairs while too few
     * directions are seen.
     */
    WhitenedNode advance(Coreset left, Coreset right, double[] lower, int rank, RatioScore ratioScore) {
        int inner = left.rank() * right.rank();
        for (double draws = 2 * rowMultiple * rows(rank, inner); ; draws *= 4) {
            double[] signs = pairing.form(left, right, lower, draws, random, candidates);
            LewisPosition position = LewisPosition.impose(candidates, whitener);
            Optional<WhitenedNode> whitened = thin(left, right, lower, position, ratioScore, signs, core -> candidates);
            if (whitened.isPresent()) {
                return whitened.get();
            }
            if (signs == null) {
                throw new LostDirection();
            }
        }
    }

    /** Returns the same where the right child is a leaf. With many symbols, only the rows that are drawn are formed. */
    WhitenedNode extend(Coreset left, Coreset leaf, double[] lower, int rank, RatioScore ratioScore) {
        int symbols = leaf.rows().count();
        int budget = (int) (rowMultiple * rows(rank, 0));
        Optional<WhitenedNode> whitened = Optional.empty();
        if (rowMultiple == 1
                && symbols <= Pairing.fewRows(leaf.rank())
                && SampledPosition.pays(symbols, rank)
                && (double) left.rows().count() * symbols > 2 * budget) {
            double[] matrices = Pairing.matrices(leaf.rows(), lower);
            whitened = sampled.of(children.set(left.rows(), matrices, symbols, random), budget)
                    .flatMap(position -> thin(
                            left,
                            leaf,
                            lower,
                            position,
                            ratioScore,
                            null,
                            core -> children.set(left.rows(), Pairing.matrices(leaf.rows(), core), symbols, random)));
        }
        return whitened.orElseGet(() -> advance(left, leaf, lower, rank, ratioScore));
    }

    /** Returns how far the last planning coreset is from Lewis position. */
    double divergence() {
        return calibratedSampler.divergence();
    }

    /** Returns the coreset after a step that was planned earlier, or nothing if it has drifted from the divergence then. */
    Optional<Coreset> repeat(Step.Extend step, Coreset parents, double divergence) {
        DrawableRows rows = candidates;
        if (rowMultiple == 1 && SampledPosition.pays(step.symbols(), step.rank())) {
            rows = children.set(parents.rows(), step.matrices(), step.symbols(), random);
        } else {
            candidates.setProduct(parents.rows(), step.matrices(), step.symbols(), step.rank());
        }
        Coreset coreset = calibratedSampler.thin(
                Candidates.ofChildren(rows, parents, step), (int) (rowMultiple * rows(step.rank(), 0)), random);
        return divergence() - divergence <= MOST_DRIFT + DRIFT_PER_DIRECTION * step.rank()
                ? Optional.of(coreset)
                : Optional.empty();
    }

    /** Returns nothing if the position has missed a direction. The function gives the candidates under the whitened core. */
    private Optional<WhitenedNode> thin(
            Coreset left,
            Coreset right,
            double[] lower,
            LewisPosition position,
            RatioScore ratioScore,
            double @Nullable [] signs,
            Function<double[], DrawableRows> pool) {
        int rank = ratioScore.difference().length;
        int inner = lower.length / rank;
        if (position.rank() < rank) {
            return Optional.empty();
        }
        double[] core = position.whiten(lower, 1, inner);
        if (!isModest(core, inner)) {
            return Optional.empty();
        }
        double[][] inverse = position.inverse();
        RatioScore whiteScore = ratioScore.inBasis(inverse);
        Candidates all = Candidates.ofPairs(pool.apply(core), left, right, core, whiteScore, signs);
        return Optional.of(new WhitenedNode(
                core, inverse, whiteScore, calibratedSampler.thin(all, (int) (rowMultiple * rows(rank, 0)), random)));
    }

    static boolean isModest(double[] core, int inner) {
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
