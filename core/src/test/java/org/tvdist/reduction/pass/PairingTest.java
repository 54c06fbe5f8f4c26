package org.tvdist.reduction.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.matrix.Block;

class PairingTest {
    /** Seeded. The mean gets 4.5 standard errors, so right code fails one seed in 50,000. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void drawnPairsAreUnbiasedWhateverTheScores(boolean stratified) {
        Block side = Block.of(new double[][] {{1, 0}, {0, 1}});
        double[] onlyTheSecondRows = {0, 0, 0, 1};
        double[] uneven = {3, 1};
        Pairing pairing = new Pairing();
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics sums = new SummaryStatistics();
        for (int trial = 0; trial < 2000; trial++) {
            pairing.takeAll(side, side);
            pairing.draw(uneven, uneven, 32, stratified, random);
            sums.addValue(pairing.form(onlyTheSecondRows).absoluteSum());
        }
        assertThat(sums.getVariance()).isBetween(0.1, 0.6);
        assertThat(sums.getMean()).isCloseTo(1, within(4.5 * Math.sqrt(sums.getVariance() / sums.getN())));
    }
}
