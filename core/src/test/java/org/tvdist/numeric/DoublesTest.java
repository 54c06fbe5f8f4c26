package org.tvdist.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Elimination in doubles takes several directions at once, and must give what single steps give. */
class DoublesTest {
    private static final int[] PIVOTS = {7, 0, 12, 3, 18, 5};

    private final SplittableRandom random = new SplittableRandom(1);
    private final Doubles doubles = new Doubles();
    private final double[] coefficients = new double[PIVOTS.length];
    private final List<double[]> directions =
            IntStream.range(0, PIVOTS.length).mapToObj(this::direction).toList();

    /** Returns a vector that is 1 at its own pivot, and 0 at the earlier ones. */
    private double[] direction(int j) {
        double[] direction = random.doubles(19, -1, 1).toArray();
        for (int earlier = 0; earlier < j; earlier++) {
            direction[PIVOTS[earlier]] = 0;
        }
        direction[PIVOTS[j]] = 1;
        return direction;
    }

    @Test
    void severalDirectionsRoundAsSingleOnesDo() {
        double[] column = random.doubles(19, -1, 1).toArray();
        double[] plain = column.clone();
        double[] expected = new double[PIVOTS.length];
        for (int j = 0; j < PIVOTS.length; j++) {
            expected[j] = plain[PIVOTS[j]];
            for (int i = 0; i < plain.length; i++) {
                plain[i] -= expected[j] * directions.get(j)[i];
            }
        }
        assertThat(doubles.eliminate(column, directions, PIVOTS, 0, coefficients, 1e-14))
                .isEqualTo(4);
        assertThat(doubles.eliminate(column, directions, PIVOTS, 4, coefficients, 1e-14))
                .isEqualTo(2);
        assertThat(coefficients).containsExactly(expected);
        assertThat(column).containsExactly(plain);
    }

    @Test
    void itStopsWhereTheColumnMayHaveBecomeNoise() {
        double[] column = new double[19];
        Doubles.addMultiple(column, directions.get(0), 0.3);
        Doubles.addMultiple(column, directions.get(1), 0.7);
        assertThat(doubles.eliminate(column, directions, PIVOTS, 0, coefficients, 1e-14))
                .isEqualTo(2);
        assertThat(doubles.eliminate(column, directions, PIVOTS, 2, coefficients, 1e-14))
                .isEqualTo(1);
    }
}
