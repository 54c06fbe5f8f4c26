package org.tvdist.reduction.coreset;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.DrawableRows;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;

/**
 * Samples a coreset from candidates that are in Lewis position. {@link WeightCalibration} then adjusts its weights to
 * match the candidates' sums. A draw that loses a direction is made again by Lewis weight, and larger while that loses
 * one too. Its workspace serves one thread.
 */
public final class CalibratedSampler {
    private final PivotalSampler sampler = new PivotalSampler();
    private final OneChildDraw oneChildEach = new OneChildDraw();
    private final WeightCalibration calibration = new WeightCalibration();
    private final ScoreHistogram histogram = new ScoreHistogram();
    private final Selection kept = new Selection();
    private final Selection calibrated = new Selection();
    private final Selection last = new Selection();
    private final Block drawn = new Block();
    private int directions;
    private int resamplings;
    private double[] norms = new double[0];
    private double[] ratioScores = new double[0];
    private double[] masses = new double[0];
    private double[] keys = new double[0];

    /** Returns the coreset from the engine's own draw. */
    public Coreset thin(Candidates candidates, int budget, RandomGenerator random) {
        return thin(candidates, budget, null, random);
    }

    /** Returns the coreset from a sparsifier's selection, if there is one and it spans the rows. */
    public Coreset thin(Candidates candidates, int budget, @Nullable Selection offered, RandomGenerator random) {
        DrawableRows all = candidates.rows();
        CalibrationTotals totals = candidates.totals(random);
        measure(candidates);
        directions = offered == null ? 0 : take(offered, all);
        // It ends, at the latest, when the budget holds every row.
        for (long allowed = budget; directions < all.columns(); allowed *= 2) {
            directions = draw(all, (int) Math.min(allowed, Integer.MAX_VALUE), random);
            if (allowed >= all.count()) {
                break;
            }
        }
        double[] signs = gather(totals.signs());
        double[] factors = calibration.factors(
                new WeightCalibration.Target(signs, totals.orientedSum()),
                new WeightCalibration.Target(gather(ratioScores), all.sum(ratioScores)),
                totals.sum());
        if (candidates.ratioScore().mass() != null && kept.size() < all.count()) {
            // It comes last, since the exact sum is restored at the next step, and a bent shape never is.
            histogram.load(ratioScores, masses, all.count());
            histogram.correct(kept, factors);
        }
        double[] scores = gather(norms);
        Counter.addCall(0, 0, 3.0 * all.count() + 12.0 * scores.length);
        calibrated.clear();
        last.clear();
        for (int i = 0; i < scores.length; i++) {
            calibrated.keep(i, factors[i]);
            last.keep(kept.index(i), kept.weight(i) * factors[i]);
            scores[i] *= kept.weight(i) * factors[i];
        }
        Block rows = new Block();
        drawn.select(calibrated, rows);
        CalibrationTotals held = new CalibrationTotals(totals.sum(), signs, rows.sum(signs));
        if (candidates.drawnSigns() != null) {
            held = CalibrationTotals.along(held.orientedSum(), rows, totals.sum(), random);
        }
        return new Coreset(rows, scores, held);
    }

    /**
     * Returns the number of its own draws that were made among all candidates at once, which is where a coreset drifts.
     */
    public int resamplings() {
        return resamplings;
    }

    /** Returns the candidates that the last coreset kept, with their calibrated weights. It lasts until the next is made. */
    public Selection lastKept() {
        return last;
    }

    /** Returns the directions that the last coreset spans. */
    public int directions() {
        return directions;
    }

    /** Returns how far the last draw is from Lewis position, as {@link org.tvdist.matrix.Cholesky#divergence}. */
    public double divergence() {
        return calibration.divergence();
    }

    /** Returns the directions that a selection spans. Rows of zeros are left out. */
    private int take(Selection offered, DrawableRows all) {
        kept.clear();
        for (int i = 0; i < offered.size(); i++) {
            if (norms[offered.index(i)] * offered.weight(i) > 0) {
                kept.keep(offered.index(i), offered.weight(i));
            }
        }
        all.select(kept, drawn);
        return calibration.load(drawn);
    }

    /**
     * Finds each candidate's norm, its ratio score, and its place in the draw. Rows with the same last symbol and a
     * similar score compete first, which leaves the calibration little to correct.
     */
    private void measure(Candidates candidates) {
        DrawableRows all = candidates.rows();
        int count = all.count();
        if (norms.length < count) {
            norms = new double[count];
            ratioScores = new double[count];
            masses = new double[count];
            keys = new double[count];
        }
        all.roughNorms(norms);
        candidates.ratioScore().measure(all, norms, ratioScores, masses);
        int siblings = all.siblings();
        for (int first = 0; first < count; first += siblings) {
            for (int symbol = 0; symbol < siblings; symbol++) {
                keys[first + symbol] = (2 * symbol + 1 + ratioScores[first + symbol]) / siblings - 1;
            }
        }
    }

    /** Returns the directions that the draw spans. */
    private int draw(DrawableRows all, int budget, RandomGenerator random) {
        kept.clear();
        if (!oneChildEach.draw(all, norms, ratioScores, budget, random, kept)) {
            resamplings += all.count() > budget ? 1 : 0;
            sampler.sampleInOrder(norms, keys, all.count(), budget, random, kept);
        }
        all.select(kept, drawn);
        return calibration.load(drawn);
    }

    private double[] gather(double[] byCandidate) {
        double[] byKept = new double[kept.size()];
        for (int i = 0; i < byKept.length; i++) {
            byKept[i] = byCandidate[kept.index(i)];
        }
        return byKept;
    }
}
