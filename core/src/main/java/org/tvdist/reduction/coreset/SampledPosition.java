package org.tvdist.reduction.coreset;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Cholesky;
import org.tvdist.matrix.Extension;
import org.tvdist.matrix.Whitener;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Selection;

/**
 * Finds the Lewis position of a coreset's children without forming them all. The first iteration gives each child its
 * parent's weight, and the parents are in Lewis position, so the rows of the identity can stand for them. The second sees a draw by the
 * weights of the first.
 */
public final class SampledPosition {
    private static final int FEWEST_SYMBOLS = 4;
    private static final int LEAST_RANK = 32;

    private final Whitener whitener = new Whitener();
    private final PivotalSampler sampler = new PivotalSampler();
    private final Selection kept = new Selection();
    private final Block formed = new Block();
    private final RandomGenerator random;
    private double[] weights = new double[0];

    public SampledPosition(RandomGenerator random) {
        this.random = random;
    }

    /** Returns whether this takes clearly less work than forming and whitening every child. */
    public static boolean pays(double symbols, double rank) {
        return symbols >= FEWEST_SYMBOLS && rank >= LEAST_RANK;
    }

    /**
     * Returns nothing if the draw lost a direction, for then only all children will do.
     */
    public Optional<LewisPosition> of(Extension children, int budget) {

        children.childrenOfIdentity(formed);
        if (weights.length < Math.max(formed.count(), children.count())) {
            weights = new double[Math.max(formed.count(), children.count())];
        }
        Arrays.fill(weights, 0, formed.count(), 1);
        Cholesky first = whitener.factor(formed, weights);

        children.roughNorms(first.transform(), weights);
        kept.clear();
        sampler.sample(weights, children.count(), children.siblings(), budget, random, kept);
        children.select(kept, formed);
        double[] drawnWeights = new double[kept.size()];
        double total = 0;
        for (int i = 0; i < drawnWeights.length; i++) {
            drawnWeights[i] = weights[kept.index(i)] * kept.weight(i);
            total += drawnWeights[i];
        }
        // Lewis weights sum to the rank.
        for (int i = 0; i < drawnWeights.length; i++) {
            drawnWeights[i] *= first.rank() / total;
        }
        Cholesky second = whitener.factor(formed, drawnWeights);
        return second.rank() < first.rank()
                ? Optional.empty()
                : Optional.of(new LewisPosition(List.of(second), second.rank()));
    }
}
