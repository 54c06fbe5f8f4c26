package org.tvdist.sparsifiers;

import java.util.ServiceLoader;
import java.util.random.RandomGenerator;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;

/** {@code lewis}: {@link PlainLewis}, steered towards the queries still to come where the run knows them. */
public final class Lewis extends PlainLewis {
    /** The share of the budget that still follows Lewis weights, which covers queries that the look-ahead missed. */
    private static final double SAFETY = 0.1;

    private double[] ahead = new double[0];

    /** For {@link ServiceLoader}. */
    public Lewis() {}

    @Override
    public String name() {
        return "lewis";
    }

    @Override
    public String description() {
        return "lewis-plain, with lazy resampling, and look-ahead and ordering where they pay (the default)";
    }

    /** With look-ahead, scores are on the scale of Σ|a·y|, so that a·Σy over a score lies in about [−1, 1]. */
    @Override
    public void scores(Rows rows, double[] out) {
        int count = rows.count();
        if (ahead.length < count) {
            ahead = new double[count];
        }
        rows.norms(out);
        if (!rows.reach(ahead)) {
            return;
        }
        double norms = 0;
        double reach = 0;
        for (int i = 0; i < count; i++) {
            norms += out[i];
            reach += ahead[i];
        }
        double share = SAFETY / (1 - SAFETY) * reach / norms;
        for (int i = 0; i < count && share > 0; i++) {
            out[i] = ahead[i] + share * out[i];
        }
    }

    @Override
    void drawByScores(Rows rows, double[] byRow, int budget, RandomGenerator random, Selection kept) {
        if (!rows.signedReach(ahead)) {
            sampler.sampleLazily(byRow, rows.count(), rows.siblings(), budget, random, kept);
            return;
        }
        for (int i = 0, count = rows.count(); i < count; i++) {
            ahead[i] /= byRow[i];
        }
        sampler.sampleInOrder(byRow, ahead, rows.count(), budget, random, kept);
    }

    @Override
    public boolean looksAhead() {
        return true;
    }

    @Override
    public CertifiedSparsifier forThread() {
        return new Lewis();
    }
}
