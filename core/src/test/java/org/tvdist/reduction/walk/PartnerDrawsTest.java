package org.tvdist.reduction.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.matrix.Block;

/** Seeded. The mean gets 4.5 standard errors, and the variance 5, so right code fails one seed in 50,000. */
class PartnerDrawsTest {
    private static final int CLASSES = 16;
    private static final double VARIANCE = 0.002;
    private static final WeightCap CAP = new WeightCap(100, 10, 1e-4);

    /**
     * The worst case: each right row is a class, and all queries ask about the first. The run's estimate is some multiple of the
     * true sum. In units of that estimate over the reach, the draws must have no more variance than they claim.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 1.5})
    void drawsAreUnbiasedAndVaryNoMoreThanTheyClaim(double overrated) {
        double[] rows = new double[40 * CLASSES];
        Arrays.setAll(rows, at -> at % CLASSES == 0 ? 1 + at / CLASSES : 0);
        Block queries = Block.ofRows(rows, CLASSES);
        double[] norms = new double[queries.count()];
        queries.norms(norms);
        double sum = Arrays.stream(norms).sum();
        PartnerDraws partners = new PartnerDraws();
        partners.prepare(Block.identity(CLASSES));
        double needed = partners.needed(1 / overrated, VARIANCE, CAP);

        SplittableRandom random = new SplittableRandom(1);
        double[] terms = new double[norms.length];
        SummaryStatistics shares = new SummaryStatistics();
        for (int trial = 0; trial < 1000; trial++) {
            partners.estimate(queries, norms, needed, random, terms);
            shares.addValue(Arrays.stream(terms).sum() / sum);
        }
        assertThat(shares.getMean()).isCloseTo(1, within(4.5 * Math.sqrt(shares.getVariance() / 1000)));
        double unit = Math.max(1, overrated / CAP.joinCutoff());
        assertThat(shares.getVariance() / (unit * unit)).isBetween(VARIANCE / 6, 1.25 * VARIANCE);
    }
}
