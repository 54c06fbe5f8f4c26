package org.tvdist.sparsifiers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tvdist.numeric.Block;

/** Three families of two rows, under one query along the first column. */
class LewisTest {
    private static double[] chances() {
        Block rows = new Block();
        double[] twoSymbols = {1, 0, 0, 1, 3, 0, 0, 1};
        rows.setProduct(Block.of(new double[][] {{1, 0}, {1e-3, 1}, {0, 1}}), twoSymbols, 2, 2);
        rows.setFuture(new Block.Future(Arrays.copyOf(new double[] {1}, 8), null));
        double[] scores = new double[6];
        new Lewis().scores(rows, scores);
        double total = Arrays.stream(scores).sum();
        return Arrays.stream(scores).map(score -> score / total).toArray();
    }

    @Test
    void aFamilyThatTheQueriesMissKeepsAFifthOfItsPlainChance() {
        double[] chances = chances();
        double plain = 2.0 / 8;
        assertThat(chances[2] + chances[3]).isGreaterThan(plain / 5);
        assertThat(chances[4] + chances[5]).isGreaterThan(plain / 5);
    }

    @Test
    void aFaintFamilyStillPicksItsChildByReach() {
        assertThat(chances()[3] / chances()[2]).isCloseTo(3, withinPercentage(1e-6));
    }
}
