package org.tvdist.baseline.cap;

import java.util.List;
import org.tvdist.baseline.density.Ulps;

/** A proof that the mean of min(s, value) is at most the loss below the distance, where s = |P − Q| / (P + Q). */
public record Cap(double value, double loss) {
    public static final Cap NONE = new Cap(1, 0);

    /**
     * Returns the cap from maps to one model: from P to Q, or from each of them to a third (docs/theory.md).
     *
     * @param aimedLoss about the loss to accept; rounding and a poor map add to it
     * @param distance about that of P and Q
     */
    static Cap through(List<StateMap> maps, double aimedLoss, double distance) {
        double tail = aimedLoss / maps.size();
        double logRatio = 0;
        double excess = 0;
        for (StateMap map : maps) {
            Rewriting rewriting = new Rewriting(map, tail / 2);
            double slip = rewriting.slip();
            if (!(slip < distance)) {
                return NONE;
            }
            // Capping below the distance would lose most of it, so this only keeps the cap from 0.
            double own = Math.max(aimedLoss, rewriting.moments().logRatio(tail, distance));
            logRatio += own;
            excess += tail * Math.exp(-own) + slip;
        }
        // The certificates are for the models in doubles, which have two parameters at each step.
        double conversion =
                2 * Ulps.toShare(2 * Ulps.FACTOR * (maps.get(0).from().length() + 1));
        double value = Math.tanh(logRatio / 2);
        return value < 1 ? new Cap(value, (1 + value) / 2 * excess + conversion) : NONE;
    }

    /** Returns the cap that needs fewer samples, where the interval may reach this far from the distance. */
    Cap orBetter(Cap other, double gap) {
        return (gap - other.loss) / other.value > (gap - loss) / value ? other : this;
    }
}
