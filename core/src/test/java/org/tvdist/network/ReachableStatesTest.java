package org.tvdist.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Model;

class ReachableStatesTest {
    /** From state s it moves on by 1 or 2, so at step t it is between t and 2t. Only even states show the symbol 1. */
    private static HiddenMarkovModel leftToRight(int length, int states, double skip) {
        double[][] moves = new double[states][states];
        double[][] emission = new double[states][];
        for (int s = 0; s < states; s++) {
            moves[s][Math.min(s + 1, states - 1)] += 1 - skip;
            moves[s][Math.min(s + 2, states - 1)] += skip;
            emission[s] = s % 2 == 0 ? new double[] {0.25, 0.75} : new double[] {1, 0};
        }
        return HiddenMarkovModel.of(length, Arrays.copyOf(new double[] {1}, states), moves, emission);
    }

    /** It starts at the head of a cycle of each length. */
    private static HiddenMarkovModel cycles(int length, int... cycles) {
        int states = Arrays.stream(cycles).sum();
        double[] start = new double[states];
        double[][] moves = new double[states][states];
        int head = 0;
        for (int cycle : cycles) {
            start[head] = 1.0 / cycles.length;
            for (int i = 0; i < cycle; i++) {
                moves[head + i][head + (i + 1) % cycle] = 1;
            }
            head += cycle;
        }
        double[][] emission = new double[states][];
        Arrays.fill(emission, new double[] {1});
        return HiddenMarkovModel.of(length, start, moves, emission);
    }

    private static int width(Model p, Model q, Options options) {
        return Arrays.stream(CommonTree.of(Alignment.of(p, q, options)).widths())
                .max()
                .orElseThrow();
    }

    @Test
    void aLeftToRightModelIsInItsBand() {
        ReachableStates reachable = new ReachableStates(leftToRight(1000, 30, 0.5));
        assertThat(reachable.at(0)).containsExactly(0);
        assertThat(reachable.at(3)).containsExactly(3, 4, 5, 6);
        assertThat(reachable.at(27)).containsExactly(27, 28, 29);
        assertThat(reachable.at(1000)).containsExactly(29);
    }

    @Test
    void cyclesRepeatWithTheirPeriod() {
        ReachableStates reachable = new ReachableStates(cycles(1000, 2, 3));
        for (int t : new int[] {0, 1, 5, 6, 7, 999, 1000}) {
            assertThat(reachable.at(t)).containsExactly(t % 2, 2 + t % 3);
        }
    }

    @Test
    void aPeriodTooLongToListKeepsEveryStateFromSomeStepOn() {
        ReachableStates reachable = new ReachableStates(cycles(100_000, 2, 3, 5, 7, 11));
        assertThat(reachable.at(100)).hasSize(5);
        assertThat(reachable.at(100_000)).hasSize(28);
    }

    @Test
    void theTreeIsOnlyAsWideAsTheBand() {
        assertThat(width(leftToRight(8, 200, 0.5), leftToRight(8, 200, 0.4), Options.defaults()))
                .isEqualTo(2 * 8);
    }

    /** Seeing 1 at every step from the third leaves even states only, so each step after it must skip. */
    @Test
    void evidenceDropsTheStatesThatCannotBeCompleted() {
        Model p = leftToRight(30, 400, 0.5);
        Model q = leftToRight(30, 400, 0.4);
        Options options = Options.defaults().withKeep("0", "1");
        for (int t = 2; t < 30; t++) {
            options = options.withGiven(Integer.toString(t), "1");
        }
        assertThat(width(p, q, options)).isLessThanOrEqualTo(2 * 4);
        // State 2 or 4 at the third step means two moves of 1 or two of 2, and only the second can show a 1 between.
        double distance = 0.75 * (0.25 / (0.25 + 0.25) - 0.16 / (0.16 + 0.36));
        assertThat(TotalVariation.between(p, q, options.withMethod(Method.ENUMERATION))
                        .estimate())
                .isCloseTo(distance, withinPercentage(1e-7));
    }
}
