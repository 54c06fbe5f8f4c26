package org.tvdist.reduction.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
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
        Pairing.Scorer uneven = (rows, out) -> {
            out[0] = 3;
            out[1] = 1;
        };
        Pairing pairing = new Pairing();
        Block out = new Block();
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics sums = new SummaryStatistics();
        for (int trial = 0; trial < 2000; trial++) {
            pairing.draw(side, side, onlyTheSecondRows, new Pairing.Design(uneven, 32, stratified), random, out);
            sums.addValue(out.absoluteSum());
        }
        assertThat(sums.getVariance()).isBetween(0.1, 0.6);
        assertThat(sums.getMean()).isCloseTo(1, within(4.5 * Math.sqrt(sums.getVariance() / sums.getN())));
    }

    /** The planner's own draw. Under the right signs, each of the 60 · 60 pairs counts 1. */
    @Test
    void drawnPairsOfCoresetsKeepTheirMassAndTheirParentsSigns() {
        double[][] ones = IntStream.range(0, 60)
                .mapToObj(row -> new double[] {row % 3 == 0 ? -1 : 1})
                .toArray(double[][]::new);
        double[] signs = Arrays.stream(ones).mapToDouble(row -> row[0]).toArray();
        Coreset side = new Coreset(
                Block.of(ones),
                Arrays.stream(signs).map(Math::abs).toArray(),
                new CalibrationTotals(new double[] {20}, signs, new double[] {60}));
        Block out = new Block();
        double[] drawn = new Pairing().form(side, side, new double[] {1}, 100, new SplittableRandom(1), out);
        assertThat(drawn).hasSize(100).contains(-1, 1);
        assertThat(out.sum(drawn)).containsExactly(new double[] {3600}, within(1e-9));
    }
}
