package org.tvdist.baseline.cap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * A hidden Markov model in doubles. A state shows a symbol on each channel, and then moves. The start is one more state, the
 * last, which always shows the first symbol and to which nothing moves. So one rule serves every row.
 *
 * @param emissions by channel, state and symbol
 */
public record HiddenChain(int length, double[][] transition, double[][][] emissions) {
    /** States that show alike for so many steps are taken to be alike. */
    private static final int OUTLOOK_STEPS = 8;

    public static HiddenChain of(SequenceModel model) {
        return new HiddenChain(
                model.length(),
                table(model.transition(), model.start()),
                model.emissions().stream()
                        .map(channel -> table(
                                channel,
                                Probabilities.of(1)
                                        .spread(new int[] {0}, channel.get(0).size())))
                        .toArray(double[][][]::new));
    }

    private static double[][] table(List<Probabilities> rows, Probabilities ofStart) {
        Counter.add(Operation.SCALAR_STEP, 4.0 * rows.size() * ofStart.size());
        return Stream.concat(rows.stream(), Stream.of(ofStart))
                .map(Probabilities::toDoubles)
                .toArray(double[][]::new);
    }

    /** Returns the number of states without the start, which is also the start's index. */
    public int states() {
        return transition.length - 1;
    }

    /** Returns the table of the last channel, which is the one that a move goes with. */
    double[][] emission() {
        return emissions[emissions.length - 1];
    }

    /** Returns the number of symbols of the last channel. */
    int symbols() {
        return emission()[0].length;
    }

    int mostSymbols() {
        return Arrays.stream(emissions)
                .mapToInt(channel -> channel[0].length)
                .max()
                .orElseThrow();
    }

    /** Returns the steps of the proof in docs/theory.md: one for each channel, at each step and at the start. */
    double channelSteps() {
        return (length + 1.0) * emissions.length;
    }

    /** Returns Σ weights[i] · rows[i]. Rows past the last weight, such as the start's, are left out. */
    static double[] mix(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        int used = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                Doubles.addMultiple(sum, rows[i], weights[i]);
                used++;
            }
        }
        Counter.add(Operation.VECTOR_STEP, (double) used * sum.length);
        Counter.add(Operation.SCALAR_STEP, 20.0 + 2 * weights.length + 8 * used);
        return sum;
    }

    /** Returns the weights of the next states, jointly with a symbol, given weights of the states that show it. */
    double[] after(double[] weights, int symbol) {
        double[] showing = new double[weights.length];
        Arrays.setAll(showing, state -> weights[state] * emission()[state][symbol]);
        return mix(showing, transition);
    }

    /**
     * Returns the symbols to expect from each state at each of the next steps. That describes a state however states are
     * numbered or split.
     */
    public double[][] outlooks() {
        double[][] ahead = new double[states()][];
        Arrays.setAll(
                ahead,
                state -> Arrays.stream(emissions)
                        .flatMapToDouble(channel -> Arrays.stream(channel[state]))
                        .toArray());
        int width = ahead[0].length;
        double[][] outlooks = new double[states()][OUTLOOK_STEPS * width];
        for (int step = 0; step < OUTLOOK_STEPS; step++) {
            double[][] next = new double[states()][];
            for (int state = 0; state < states(); state++) {
                System.arraycopy(ahead[state], 0, outlooks[state], step * width, width);
                next[state] = mix(transition[state], ahead);
            }
            ahead = next;
        }
        return outlooks;
    }
}
