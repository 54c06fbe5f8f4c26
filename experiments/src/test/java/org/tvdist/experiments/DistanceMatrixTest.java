package org.tvdist.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Shape;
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

    /** Sizes differ, so that one model is needed with several merged alphabets. */
    @Test
    void sharingAModelsTablesChangesNoResult() {
        List<Model> models = IntStream.of(2, 4, 40, 200)
                .mapToObj(k -> Family.GENERIC
                        .generate(new Shape(40, k, 2, Family.GENERIC.usualDistance(), k))
                        .p())
                .toList();
        Options options =
                Options.defaults().withMethod(Method.MONTE_CARLO).withSeed(1).withThreads(2);
        for (DistanceMatrix.Entry entry : new DistanceMatrix(new ArrayList<>(models), options).entries()) {
            Estimate alone = TotalVariation.between(
                    models.get(entry.first()),
                    models.get(entry.second()),
                    options.withEta(options.eta() / 6).withSeed(entry.estimate().seed()));
            assertThat(entry.estimate().estimate()).isEqualTo(alone.estimate());
            assertThat(entry.estimate().operations()).isEqualTo(alone.operations());
        }
    }
}
