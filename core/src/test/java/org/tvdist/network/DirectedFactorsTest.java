package org.tvdist.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Variable;

/** Seeded, at η = 1e-6 for each sampled result. */
class DirectedFactorsTest {
    private static final Options SEEDED = Options.defaults().withSeed(1).withEta(1e-6);

    /** Each node after the first two has two random parents. Two such networks differ only as their first nodes do. */
    private static MarkovNetwork network(int nodes, double... first) {
        Random random = new Random(1);
        MarkovNetwork.Builder network = MarkovNetwork.builder();
        IntStream.range(0, nodes).forEach(v -> network.variable(Variable.ofSize(2)));
        network.factor(new int[] {0}, first).factor(new int[] {1}, 0.5, 0.5);
        for (int v = 2; v < nodes; v++) {
            int[] scope = IntStream.concat(random.ints(0, v).distinct().limit(2), IntStream.of(v))
                    .toArray();
            network.factor(scope, 0.1, 0.9, 0.2, 0.8, 0.7, 0.3, 0.4, 0.6);
        }
        return network.build();
    }

    @Test
    void tablesOfABayesianNetworkCompareAtAnyWidth() {
        Estimate estimate = TotalVariation.between(network(600, 0.3, 0.7), network(600, 0.4, 0.6), SEEDED);
        assertThat(estimate.estimate()).isCloseTo(0.1, withinPercentage(5));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void roundedRowsOfAWideNetworkAreDividedWithAWarning() {
        Estimate estimate = TotalVariation.between(network(600, 0.3, 0.7), network(600, 0.4995, 0.4995), SEEDED);
        assertThat(estimate.estimate()).isCloseTo(0.2, withinPercentage(5));
        assertThat(estimate.warnings()).singleElement().asString().contains("the second model", "0.999");
    }

    @Test
    void factorsThatAreNoTablesAreStillTooWide() {
        assertThatThrownBy(() -> TotalVariation.between(network(600, 0.3, 0.7), network(600, 1, 2), SEEDED))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("width");
    }

    private static MarkovNetwork twoSpins(int[] firstScope, double[] first, double... second) {
        MarkovNetwork.Builder network = MarkovNetwork.builder();
        IntStream.range(0, 2).forEach(v -> network.variable(Variable.ofSize(2)));
        return network.factor(firstScope, first)
                .factor(new int[] {0, 1}, second)
                .build();
    }

    /** As tables these would be even. As factors they give the first spin the weights 1 and 0.999. */
    @Test
    void aNarrowNetworkKeepsTheDistributionOfItsFactors() {
        double[] even = {0.5, 0.5};
        MarkovNetwork rounded = twoSpins(new int[] {0}, even, 0.5, 0.5, 0.4995, 0.4995);
        assertThat(TotalVariation.between(rounded, twoSpins(new int[] {0}, even, 0.5, 0.5, 0.5, 0.5))
                        .estimate())
                .isCloseTo(1 / 1.999 - 0.5, withinPercentage(1e-7));
    }

    @Test
    void tablesInACycleAreFactors() {
        double[] agree = {0.9, 0.1, 0.1, 0.9};
        assertThat(DirectedFactors.of(twoSpins(new int[] {1, 0}, agree, agree))).isEmpty();
    }
}
