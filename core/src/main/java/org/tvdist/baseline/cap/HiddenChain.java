package org.tvdist.baseline.cap;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * A hidden Markov model in doubles. A state shows a symbol, and then moves. The start is one more state, the last, which
 * always shows the first symbol and to which nothing moves. So one rule serves every row.
 */
public record HiddenChain(int length, double[][] transition, double[][] emission) {
    /** States that show alike for so many steps are taken to be alike. */
    private static final int OUTLOOK_STEPS = 8;

    public static HiddenChain of(SequenceModel model) {
        double[] first = new double[model.emission().get(0).size()];
        first[0] = 1;
        int states = model.start().size();
        Counter.add(Operation.SCALAR_STEP, 4.0 * states * (states + first.length));
        return new HiddenChain(
                model.variables().size(),
                Stream.concat(model.transition().stream(), Stream.of(model.start()))
                        .map(Probabilities::toDoubles)
                        .toArray(double[][]::new),
                Stream.concat(model.emission().stream().map(Probabilities::toDoubles), Stream.of(first))
                        .toArray(double[][]::new));
    }

    /** Returns the number of states without the start, which is also the start's index. */
    public int states() {
        return transition.length - 1;
    }

    int symbols() {
        return emission[0].length;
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
        Arrays.setAll(showing, state -> weights[state] * emission[state][symbol]);
        return mix(showing, transition);
    }

    /**
     * Returns the symbols to expect from each state at each of the next steps. That describes a state however states are
     * numbered or split.
     */
    public double[][] outlooks() {
        double[][] outlooks = new double[states()][OUTLOOK_STEPS * symbols()];
        double[][] ahead = emission;
        for (int step = 0; step < OUTLOOK_STEPS; step++) {
            double[][] next = new double[states()][];
            for (int state = 0; state < states(); state++) {
                System.arraycopy(ahead[state], 0, outlooks[state], step * symbols(), symbols());
                next[state] = mix(transition[state], ahead);
            }
            ahead = next;
        }
        return outlooks;
    }
}
