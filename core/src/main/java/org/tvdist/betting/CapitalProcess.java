package org.tvdist.betting;

import java.util.ArrayList;
import java.util.List;

/**
 * Bets on one side of the mean of samples in [0, 1]. Against a candidate mean μ, its capital is Π (1 + λx) / (1 + λμ). At
 * the true mean that is a martingale, for any λ above −1 that is chosen before its sample (docs/theory.md). The candidate
 * enters only through the divisor, so no sample is kept.
 */
final class CapitalProcess {
    /** The largest share of the capital that one sample can lose. */
    private static final double MOST_AT_RISK = 0.95;

    /**
     * The largest stake for each unit between a sample and the mean. The other side can never stake more, so a larger
     * one would end no job sooner. But a rare sample that moved the mean would then cause a loss that takes very many
     * samples to recover.
     */
    private static final double STEEPEST = 2;

    /** The samples that were taken under one λ. */
    private static final class ConstantBet {
        private final double stake;
        private long count;

        ConstantBet(double stake) {
            this.stake = stake;
        }
    }

    private final int side;
    private final List<ConstantBet> bets = new ArrayList<>();
    private double logWinnings;

    /** With side 1 it wins against candidates that are too low, and with −1 against those that are too high. */
    CapitalProcess(int side) {
        this.side = side;
        bets.add(new ConstantBet(0));
    }

    /** Returns the λ that about maximises the growth of the capital against a candidate this far from the mean. */
    double bestStake(Moments seen, double gap) {
        double mean = seen.mean();
        double adverseSkew = Math.max(0, -side * seen.skewLength());
        double slope = Math.min(STEEPEST, gap / (seen.variance() + gap * gap + gap * adverseSkew));
        if (!(slope > 0)) {
            // Nothing but zeros so far, which only the upper side can win on.
            return side > 0 ? 0 : -0.5;
        }
        if (side < 0) {
            return -Math.min(MOST_AT_RISK, slope / (1 + slope * mean));
        }
        double atRisk = Math.min(MOST_AT_RISK, slope * mean);
        return atRisk / (1 - atRisk) / mean;
    }

    /**
     * Returns the predicted log growth for each sample, under the best stake, against a candidate this far from the
     * mean.
     */
    double growth(Moments seen, double gap) {
        double stake = bestStake(seen, gap);
        double slope = Math.abs(stake / (1 + stake * seen.mean()));
        double adverseSkew = Math.max(0, -side * seen.skewLength());
        return -Math.log1p(-Math.min(0.99, slope * gap))
                - slope * slope * seen.variance() / 2 / (1 - Math.min(0.7, slope * adverseSkew / 1.5));
    }

    void aim(Moments seen, double gap) {
        bets.add(new ConstantBet(bestStake(seen, gap)));
    }

    /** Returns Σ ln(1 + λx) at the present stake. It changes nothing, so threads may share it. */
    double winnings(double[] values) {
        double stake = bets.get(bets.size() - 1).stake;
        double log = 0;
        // The product less 1, which keeps its digits where λx is tiny.
        double excess = 0;
        for (double value : values) {
            excess += stake * value * (1 + excess);
            if (excess > 1e100 || excess < -0.99) {
                log += Math.log1p(excess);
                excess = 0;
            }
        }
        return log + Math.log1p(excess);
    }

    void collect(double winnings, long count) {
        logWinnings += winnings;
        bets.get(bets.size() - 1).count += count;
    }

    double logCapital(double candidate) {
        double log = logWinnings;
        for (ConstantBet bet : bets) {
            log -= bet.count * Math.log1p(bet.stake * candidate);
        }
        return log;
    }
}
