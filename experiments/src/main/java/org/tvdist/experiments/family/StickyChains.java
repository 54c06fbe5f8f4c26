package org.tvdist.experiments.family;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.DistanceSearch;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Doubles;

/** Two-state Markov chains that switch about twice in a sequence. A path's chance depends on its transition counts. */
final class StickyChains {
    /** With two switches expected, more than this many have no mass that a double can show. */
    private static final int MOST_SWITCHES = 150;

    private static final double[] START = {0.4, 0.6};

    private StickyChains() {}

    static Instance generate(Shape shape) {
        if (shape.n() < 2) {
            throw new RefusalException("sticky-chain needs n of at least 2");
        }
        double[] leave = new SplittableRandom(shape.seed())
                .doubles(2, 1, 3)
                .map(rate -> rate / (shape.n() + 10))
                .toArray();
        DoubleFunction<double[]> moved = gap -> new double[] {leave[0] * Math.exp(-gap), leave[1] * Math.exp(gap / 2)};
        DoubleUnaryOperator distance = gap -> distance(shape.n(), leave, moved.apply(gap));
        double gap = DistanceSearch.gap(shape.distance(), shape.distance(), 2, distance);
        return Instance.exact(chain(shape.n(), leave), chain(shape.n(), moved.apply(gap)), distance.applyAsDouble(gap));
    }

    private static MarkovChain chain(int length, double[] leave) {
        BigDecimal first = BigDecimal.valueOf(leave[0]);
        BigDecimal second = BigDecimal.valueOf(leave[1]);
        return new MarkovChain(
                List.of(),
                length,
                Probabilities.of(START),
                List.of(
                        Probabilities.of(List.of(BigDecimal.ONE.subtract(first), first)),
                        Probabilities.of(List.of(second, BigDecimal.ONE.subtract(second)))));
    }

    /**
     * Returns the distance, as a sum over the first state, the number of switches, and the steps spent in the first
     * state.
     */
    private static double distance(int n, double[] p, double[] q) {
        double[] logFactorial = IntStream.rangeClosed(0, n)
                .mapToDouble(CombinatoricsUtils::factorialLog)
                .toArray();
        double sum = 0;
        for (int a = 0; a < 2; a++) {
            int b = 1 - a;
            double[] logs = {Math.log(p[a]), Math.log(p[b]), Math.log1p(-p[a]), Math.log1p(-p[b])};
            double[] gaps = {
                Ratio.of(q[a]).minus(Ratio.of(p[a])), Ratio.of(q[b]).minus(Ratio.of(p[b]))
            };
            double[] logRatios = {
                Math.log1p(gaps[0] / p[a]),
                Math.log1p(gaps[1] / p[b]),
                Math.log1p(-gaps[0] / (1 - p[a])),
                Math.log1p(-gaps[1] / (1 - p[b]))
            };
            for (int switches = 0; switches < Math.min(n, MOST_SWITCHES); switches++) {
                int spellsHere = switches / 2 + 1;
                int spellsThere = (switches + 1) / 2;
                for (int here = switches == 0 ? n : spellsHere; here <= n - spellsThere; here++) {
                    double[] counts = {spellsThere, spellsHere - 1, here - spellsHere, n - here - spellsThere};
                    double paths =
                            logSplits(here, spellsHere, logFactorial) + logSplits(n - here, spellsThere, logFactorial);
                    sum += START[a]
                            * Math.exp(paths + Doubles.dot(counts, logs))
                            * Math.abs(Math.expm1(Doubles.dot(counts, logRatios)));
                }
            }
        }
        return sum / 2;
    }

    /** Returns the log of the ways to cut some steps into spells that are not empty. */
    private static double logSplits(int steps, int spells, double[] logFactorial) {
        return spells == 0 ? 0 : logFactorial[steps - 1] - logFactorial[spells - 1] - logFactorial[steps - spells];
    }
}
