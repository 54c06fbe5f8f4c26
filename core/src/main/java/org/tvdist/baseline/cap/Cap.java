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
        double logGamma = 0;
        double excess = 0;
        for (StateMap map : maps) {
            Rewriting rewriting = new Rewriting(map, tail / 2);
            double slip = rewriting.slip();
            if (!(slip < distance)) {
                return NONE;
            }
            // A larger γ keeps the bound true. This floor keeps the cap above 0, since samples are divided by it.
            double own = Math.max(aimedLoss, rewriting.moments().logGamma(tail, distance));
            logGamma += own;
            excess += tail * Math.exp(-own) + slip;
        }
        // The certificates are for the models in doubles, which have a parameter for each symbol and each move.
        HiddenChain chain = maps.get(0).from();
        double conversion = 2 * Ulps.toShare(Ulps.FACTOR * (chain.channelSteps() + chain.length() + 1));
        double value = Math.tanh(logGamma / 2);
        return value < 1 ? new Cap(value, (1 + value) / 2 * excess + conversion) : NONE;
    }

    /** Returns the cap that needs fewer samples, for an interval of this half-width. */
    Cap orBetter(Cap other, double halfWidth) {
        return (halfWidth - other.loss) / other.value > (halfWidth - loss) / value ? other : this;
    }
}
