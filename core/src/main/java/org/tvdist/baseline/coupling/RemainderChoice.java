package org.tvdist.baseline.coupling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/**
 * Chooses among the ways to couple one pair. How good a way is shows only once it is set up. A slow set-up therefore waits
 * until the method is run, since {@code auto} may well find another method quicker.
 */
final class RemainderChoice {
    /** A way that is not yet set up is expected to take this many times its set-up in all. */
    private static final double COST_PER_SET_UP = 2;

    /** One way, with the operations of its set-up. */
    record Way(double setUpCost, Supplier<Sampling> setUp) {}

    private final Queue<Way> waiting = new PriorityQueue<>(Comparator.comparingDouble(Way::setUpCost));
    private final List<String> refusals = new ArrayList<>();
    private @Nullable Sampling best;

    /** Sets up the quick ways in turn, until one suffices. A way may refuse, and if all do, so does this. */
    RemainderChoice(List<Supplier<Way>> ways) {
        for (int i = 0; i < ways.size() && !isSettled(); i++) {
            try {
                Way way = ways.get(i).get();
                if (way.setUpCost < Sampling.QUICK) {
                    take(way);
                } else {
                    waiting.add(way);
                }
            } catch (RefusalException refusal) {
                refusals.add(String.valueOf(refusal.getMessage()));
            }
        }
        if (best == null && waiting.isEmpty()) {
            throw refusal();
        }
    }

    /** Returns the choice of a pair that has only one way. */
    static RemainderChoice of(Sampling only) {
        return new RemainderChoice(List.of(() -> new Way(0, () -> only)));
    }

    private boolean isSettled() {
        return best != null && best.suffices();
    }

    private void take(Way way) {
        Sampling next = way.setUp.get();
        best = best == null ? next : best.or(next);
    }

    private RefusalException refusal() {
        return new RefusalException(String.join("; and ", refusals));
    }

    private double costOfBest() {
        return best == null ? Double.POSITIVE_INFINITY : best.cost();
    }

    private double costOfWaiting() {
        return waiting.isEmpty() || isSettled()
                ? Double.POSITIVE_INFINITY
                : COST_PER_SET_UP * waiting.element().setUpCost;
    }

    double cost() {
        return Math.min(costOfBest(), costOfWaiting());
    }

    /** Returns the best sampling, after setting up each way that promises to be cheaper. The callback may stop that. */
    Sampling finish(Runnable beforeSetUp) {
        while (costOfWaiting() < costOfBest()) {
            beforeSetUp.run();
            try {
                take(waiting.remove());
            } catch (RefusalException refusal) {
                refusals.add(String.valueOf(refusal.getMessage()));
            }
        }
        if (best == null) {
            throw refusal();
        }
        return best;
    }
}
