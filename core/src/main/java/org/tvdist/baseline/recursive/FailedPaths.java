package org.tvdist.baseline.recursive;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.work.Stop;

/**
 * Draws the outcome of either model given that the recursive coupling fails, and gives |P − Q| / (P + Q − 2A) there, where A
 * is the mass on which it agrees. Its workspace serves one thread.
 */
final class FailedPaths implements BettingMean.Sampler {
    private final ComponentRows rows;
    private final CouplingStates states;
    private final int[] outcome;
    private final double[] byComponent;

    /** By state, the mass that has agreed on the outcome so far. It is 0 but for the first {@link #count} of {@link #live}. */
    private final double[] agreed;

    private final int[] live;
    private final int[] targets;
    private final double[] moved;
    private int count;

    FailedPaths(ComponentRows rows, CouplingStates states) {
        this.rows = rows;
        this.states = states;
        outcome = new int[rows.chances().length];
        byComponent = new double[rows.weights().length];
        agreed = new double[states.count()];
        live = new int[states.count()];
        targets = new int[states.count()];
        moved = new double[states.count()];
    }

    @Override
    public void fill(double[] values, SplittableRandom random) {
        for (int i = 0; i < values.length; i++) {
            draw(random);
            values[i] = relativeDifference();
        }
    }

    /** Walks the states, with each move weighted by its chance of failing later. */
    private void draw(SplittableRandom random) {
        int state = 0;
        for (int t = 0; t < outcome.length; t++) {
            CouplingStates.Moves moves = states.moves(t);
            double[] chances = new double[3 * moves.symbols()];
            for (int c = 0, at = state * moves.symbols(); c < moves.symbols(); c++, at++) {
                chances[3 * c] = moves.stay()[at] * states.failure(t + 1, state);
                chances[3 * c + 1] = moves.leave()[at] * states.failure(t + 1, moves.target()[at]);
                chances[3 * c + 2] = Math.abs(surplus(state, t, c)) / 2;
            }
            int move = pick(chances, 0, chances.length, random);
            outcome[t] = move / 3;
            if (move % 3 == 2) {
                finishAlone(surplus(state, t, outcome[t]) > 0, t + 1, random);
                return;
            }
            state = move % 3 == 0 ? state : moves.target()[state * moves.symbols() + outcome[t]];
        }
    }

    /** Returns P's chance of a symbol less Q's, and leaves each component's excess in {@link #byComponent}. */
    private double surplus(int state, int t, int symbol) {
        states.excess(state, rows.chances()[t][symbol], byComponent);
        return rows.total(byComponent, true) - rows.total(byComponent, false);
    }

    private void finishAlone(boolean first, int from, SplittableRandom random) {
        int component = pick(byComponent, first ? 0 : rows.ofP(), first ? rows.ofP() : byComponent.length, random);
        for (int t = from; t < outcome.length; t++) {
            double[][] symbols = rows.chances()[t];
            double[] chances = new double[symbols.length];
            Arrays.setAll(chances, c -> symbols[c][component]);
            outcome[t] = pick(chances, 0, chances.length, random);
        }
    }

    private static int pick(double[] chances, int from, int to, SplittableRandom random) {
        double rest = 0;
        for (int i = from; i < to; i++) {
            rest += chances[i];
        }
        rest *= random.nextDouble();
        int chosen = from;
        for (int i = from; i < to && rest >= 0; i++) {
            chosen = chances[i] > 0 ? i : chosen;
            rest -= chances[i];
        }
        return chosen;
    }

    /**
     * Returns the sample's value at the outcome that was drawn. All masses are divided by P + Q of the prefix, so that
     * none underflows.
     */
    private double relativeDifference() {
        System.arraycopy(rows.weights(), 0, byComponent, 0, byComponent.length);
        agreed[0] = 1;
        live[0] = 0;
        count = 1;
        for (int t = 0; t < outcome.length; t++) {
            Stop.check();
            double[] symbol = rows.chances()[t][outcome[t]];
            double total = 0;
            for (int i = 0; i < symbol.length; i++) {
                byComponent[i] *= symbol[i];
                total += byComponent[i];
            }
            for (int i = 0; i < symbol.length; i++) {
                byComponent[i] /= total;
            }
            advance(states.moves(t), outcome[t], 1 / total);
        }
        double failed = 1;
        for (int i = 0; i < count; i++) {
            failed -= 2 * agreed[live[i]];
            agreed[live[i]] = 0;
        }
        double difference = Math.abs(rows.total(byComponent, true) - rows.total(byComponent, false));
        return difference < failed ? difference / failed : 1;
    }

    private void advance(CouplingStates.Moves moves, int symbol, double scale) {
        int before = count;
        count = 0;
        for (int i = 0; i < before; i++) {
            int state = live[i];
            int at = state * moves.symbols() + symbol;
            double mass = agreed[state] * scale;
            moved[i] = mass * moves.leave()[at];
            targets[i] = moves.target()[at];
            agreed[state] = mass * moves.stay()[at];
            live[count] = state;
            count += agreed[state] > 0 ? 1 : 0;
        }
        for (int i = 0; i < before; i++) {
            if (moved[i] > 0) {
                if (agreed[targets[i]] == 0) {
                    live[count++] = targets[i];
                }
                agreed[targets[i]] += moved[i];
            }
        }
    }
}
