package org.tvdist.baseline.recursive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/** The states of the recursive coupling, each a weight for every component, and the moves between them. */
final class CouplingStates {
    static final String ADVICE = "its states grow exponentially with the components; use Method.REDUCTION";

    /**
     * One variable's moves, at state · symbols + symbol. States are numbered as they appear, so those alive come first.
     *
     * @param stay the chance that both models take the symbol and keep their weights
     * @param leave the chance that both take it and go to the target
     * @param failure by state, the chance that the coupling fails here or later
     */
    record Moves(int symbols, double[] stay, double[] leave, int[] target, double[] failure) {}

    private final ComponentRows rows;
    private final List<double[]> weights = new ArrayList<>();
    private final List<Moves> moves = new ArrayList<>();

    CouplingStates(ComponentRows rows, Job job) {
        this.rows = rows;
        weights.add(rows.weights());
        Map<Weights, Integer> known = new HashMap<>();
        double cells = 0;
        for (int t = 0; t < rows.chances().length; t++) {
            Stop.check();
            double more = (double) weights.size() * rows.chances()[t].length;
            cells += more;
            Memory.require(
                    bytes(rows, cells, more), "recursive-coupling has " + Memory.count(more) + " states", ADVICE);
            moves.add(expand(t, known));
        }
        for (int t = moves.size() - 1; t >= 0; t--) {
            Stop.check();
            addLaterFailures(t);
        }
    }

    static double bytes(ComponentRows rows, double cells, double states) {
        return 24 * cells + (8.0 * rows.weights().length + 140) * states;
    }

    /** Returns the work of making one move: its weights, and the look-up of its target. */
    static Work moveWork(ComponentRows rows) {
        return Work.of(Operation.SCALAR_STEP, 60 + 6.0 * rows.weights().length);
    }

    private Moves expand(int t, Map<Weights, Integer> known) {
        double[][] symbols = rows.chances()[t];
        int alive = weights.size();
        int cells = alive * symbols.length;
        Counter.add(moveWork(rows), cells);
        Moves made = new Moves(symbols.length, new double[cells], new double[cells], new int[cells], new double[alive]);
        double[] excess = new double[rows.weights().length];
        for (int state = 0, at = 0; state < alive; state++) {
            Stop.check();
            for (double[] symbol : symbols) {
                made.stay[at] = excess(state, symbol, excess);
                double ofP = rows.total(excess, true);
                double ofQ = rows.total(excess, false);
                made.leave[at] = Math.min(ofP, ofQ);
                made.failure[state] += Math.abs(ofP - ofQ) / 2;
                if (made.leave[at] > 0 && t + 1 < rows.chances().length) {
                    made.target[at] = number(excess, ofP, ofQ, known);
                }
                at++;
            }
        }
        return made;
    }

    /** Writes each component's weight times its chance above the least, and returns that least chance. */
    double excess(int state, double[] symbol, double[] out) {
        double[] own = weights.get(state);
        double least = ComponentRows.least(own, symbol);
        for (int i = 0; i < own.length; i++) {
            out[i] = own[i] > 0 ? own[i] * (symbol[i] - least) : 0;
        }
        return least;
    }

    /**
     * Returns the number of the state with these weights. Equal weights are one state, so all paths that leave one
     * component on each side meet.
     */
    private int number(double[] excess, double ofP, double ofQ, Map<Weights, Integer> known) {
        double[] next = new double[excess.length];
        for (int i = 0; i < next.length; i++) {
            next[i] = excess[i] / (i < rows.ofP() ? ofP : ofQ);
        }
        return known.computeIfAbsent(new Weights(next), unused -> {
            weights.add(next);
            return weights.size() - 1;
        });
    }

    /** A state's weights, compared by value. */
    private static final class Weights {
        private final double[] values;

        Weights(double[] values) {
            this.values = values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Weights that && Arrays.equals(values, that.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    private void addLaterFailures(int t) {
        Moves here = moves.get(t);
        for (int at = 0; at < here.stay.length; at++) {
            int state = at / here.symbols;
            here.failure[state] +=
                    here.stay[at] * failure(t + 1, state) + here.leave[at] * failure(t + 1, here.target[at]);
        }
    }

    /** Returns the chance of failing at this variable or a later one. */
    double failure(int t, int state) {
        return t < moves.size() ? moves.get(t).failure[state] : 0;
    }

    Moves moves(int t) {
        return moves.get(t);
    }

    int count() {
        return weights.size();
    }
}
