package org.tvdist.reduction;

import java.util.random.RandomGenerator;
import org.tvdist.numeric.Block;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Selection;

/** Pivotal sampling by row norm, for the engine's own coresets, which do not depend on the chosen sparsifier. */
final class Thinner {
    private final PivotalSampler sampler = new PivotalSampler();
    private final Selection kept = new Selection();
    private double[] norms = new double[0];

    Block thin(Block rows, int budget, RandomGenerator random) {
        if (norms.length < rows.count()) {
            norms = new double[rows.count()];
        }
        rows.norms(norms);
        kept.clear();
        sampler.sampleLazily(norms, rows.count(), rows.siblings(), budget, random, kept);
        Block thinned = new Block();
        thinned.setSelection(rows, kept);
        return thinned;
    }
}
