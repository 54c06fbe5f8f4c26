package org.tvdist.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tvdist.Options;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

class DistanceMatrixTest {
    private static final double[] HEADS = {0.1, 0.9, 0.12, 0.88};

    private static DistanceMatrix coins() {
        List<Model> coins = Arrays.stream(HEADS)
                .<Model>mapToObj(heads -> Mixture.builder()
                        .add(1, new double[][] {{heads, 1 - heads}})
                        .build())
                .toList();
        return new DistanceMatrix(coins, Options.defaults());
    }

    @Test
    void eachCellHoldsItsOwnPair() {
        DistanceMatrix matrix = coins();
        for (int a = 0; a < HEADS.length; a++) {
            for (int b = 0; b < HEADS.length; b++) {
                assertThat(matrix.distance(a, b)).isCloseTo(Math.abs(HEADS[a] - HEADS[b]), within(1e-12));
            }
        }
    }

    @Test
    void clusteringPutsLikeModelsTogether() {
        assertThat(coins().clusteredOrder()).containsExactly(0, 2, 1, 3);
    }
}
