package org.tvdist.experiments.natural;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tvdist.experiments.natural.NaturalPairs.Models;
import org.tvdist.model.HiddenMarkovModel;

/** The {@link NaturalPairs} of two HMMs. */
public final class RewrittenSequences {
    /**
     * An HMM's parameters.
     *
     * @param arrivals the rows of the transition, and last that of the start
     */
    private record Chain(double[][] arrivals, double[][] emission) {
        int states() {
            return emission.length;
        }

        HiddenMarkovModel model(int length) {
            return HiddenMarkovModel.of(length, arrivals[states()], Arrays.copyOf(arrivals, states()), emission);
        }
    }

    private RewrittenSequences() {}

    /** Returns a chain that keeps its state at least half of the time. */
    private static Chain sticky(NaturalPairs source, int states) {
        double[][] arrivals = source.rows(states + 1, states);
        for (int state = 0; state < states; state++) {
            arrivals[state][state] += 1;
            arrivals[state] = NaturalPairs.normalised(arrivals[state]);
        }
        return new Chain(arrivals, source.rows(states, source.shape().q()));
    }

    private static Models models(NaturalPairs source, Chain p, Chain q) {
        int n = source.shape().n();
        return new Models(p.model(n), new Chain(source.nudged(q.arrivals), source.nudged(q.emission)).model(n));
    }

    /** Q has one or two of P's states twice, and each row shares its chance of such a state between the copies in its own way. */
    public static Models splitState(NaturalPairs source) {
        Chain whole = sticky(source, (source.shape().k() - 1) / 2);
        Chain split = whole;
        while (whole.states() + split.states() < source.shape().k()) {
            split = split(source, split, split.states() - whole.states());
        }
        return models(source, whole, split);
    }

    private static Chain split(NaturalPairs source, Chain chain, int state) {
        int copy = chain.states();
        double[][] arrivals = new double[copy + 2][];
        for (int from = 0; from < arrivals.length; from++) {
            arrivals[from] = Arrays.copyOf(chain.arrivals[from == copy ? state : Math.min(from, copy)], copy + 1);
            arrivals[from][copy] = source.random().nextDouble(0.2, 0.8) * arrivals[from][state];
            arrivals[from][state] -= arrivals[from][copy];
        }
        double[][] emission = Arrays.copyOf(chain.emission, copy + 1);
        emission[copy] = chain.emission[state];
        return new Chain(arrivals, emission);
    }

    /** States emit alike in pairs, and Q has P's transitions in another basis of each pair: M T M⁻¹ for T, and π M⁻¹ for π. */
    public static Models similar(NaturalPairs source) {
        Chain chain = sticky(source, source.sharedWidth());
        double[][] arrivals = Stream.of(chain.arrivals).map(double[]::clone).toArray(double[][]::new);
        for (int first = 0; first + 1 < chain.states(); first += 2) {
            int state = first;
            chain.emission[state + 1] = chain.emission[state];
            double odds = 0.5
                    * Stream.of(arrivals)
                            .mapToDouble(row -> row[state + 1] / row[state])
                            .min()
                            .orElseThrow();
            arrivals[state] = NaturalPairs.between(arrivals[state], arrivals[state + 1], odds / (1 + odds));
            for (double[] row : arrivals) {
                row[state + 1] -= odds * row[state];
                row[state] *= 1 + odds;
            }
        }
        return models(source, chain, new Chain(arrivals, chain.emission));
    }
}
