package org.tvdist.sparsifiers;

import java.util.random.RandomGenerator;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/**
 * A sparsifier that is defined by its scores. Any positive scores give unbiased weights, even
 * random ones. The papers behind the subclasses draw rows independently. Here they get lazy pivotal draws, which have less
 * variance.
 */
abstract class ScoreSampler implements Sparsifier {
    final PivotalSampler sampler = new PivotalSampler();
    private double[] scores = new double[0];

    /** Writes a score for each row. */
    abstract void score(Rows rows, RandomGenerator random, double[] out);

    @Override
    public final void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        if (scores.length < rows.count()) {
            scores = new double[rows.count()];
        }
        score(rows, random, scores);
        sampler.sampleLazily(scores, rows.count(), rows.siblings(), budget, random, kept);
    }

    @Override
    public final boolean seesAllMass() {
        return true;
    }
}
