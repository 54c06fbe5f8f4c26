package org.tvdist.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tvdist.matching.Alignment;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

class SequenceMixturesTest {
    private static final double[][] ROWS = {{0.1, 0.9}, {0.5, 0.5}, {0.8, 0.2}, {0.3, 0.7}};

    /** State 3 chooses its successor, and is first reached at the third step. */
    private static Model sequence(int length) {
        double[][] moves = {{0, 0, 1, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}, {0.5, 0.5, 0, 0}};
        return HiddenMarkovModel.of(length, new double[] {0.25, 0.75, 0, 0}, moves, ROWS);
    }

    private static Model product(int length) {
        return Mixture.builder().add(1, Arrays.copyOf(ROWS, length)).build();
    }

    @Test
    void anHmmWithNoChoiceOfStateAfterTheFirstBecomesItsMixture() {
        Mixture expected = Mixture.builder()
                .add(0.25, new double[][] {ROWS[0], ROWS[2], ROWS[3]})
                .add(0.75, new double[][] {ROWS[1], ROWS[1], ROWS[1]})
                .build();
        assertThat(SequenceMixtures.unfold(Alignment.of(product(3), sequence(3)))
                        .q())
                .isEqualTo(expected);
        assertThat(SequenceMixtures.unfold(Alignment.of(sequence(3), product(3)))
                        .p())
                .isEqualTo(expected);
    }

    @Test
    void itStaysAnHmmIfItChoosesOrIfTheOtherModelIsOne() {
        assertThat(SequenceMixtures.unfold(Alignment.of(product(4), sequence(4)))
                        .q())
                .isEqualTo(sequence(4));
        assertThat(SequenceMixtures.unfold(Alignment.of(sequence(3), sequence(3)))
                        .areBoth(Kind.HIDDEN_MARKOV))
                .isTrue();
    }
}
