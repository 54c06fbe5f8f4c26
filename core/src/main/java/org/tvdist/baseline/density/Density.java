package org.tvdist.baseline.density;

import java.util.SplittableRandom;
import org.tvdist.job.ModelCache;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.network.Networks;
import org.tvdist.pair.Kind;
import org.tvdist.work.Work;

/** A model in doubles, which can be sampled and evaluated. It reads the model's own parameters, and nothing of reduction's. */
public interface Density extends Likelihood {
    static Density of(Model model) {
        return of(model, 1);
    }

    /**
     * Returns the model's density. A mixture's neighbouring variables are merged while their joint alphabet stays
     * within this size.
     */
    static Density of(Model model, int alphabet) {
        return ModelCache.of(model, alphabet, Density.class, () -> make(model, alphabet));
    }

    private static Density make(Model model, int alphabet) {
        return switch (Kind.of(model)) {
            case MIXTURE -> new MixtureDensity((Mixture) model, alphabet);
            case HIDDEN_MARKOV -> new HiddenMarkovDensity((HiddenMarkovModel) model);
            case MARKOV_CHAIN, NETWORK -> new NetworkDensity(Networks.of(model));
            case MARKOV_NETWORK -> new NetworkDensity((MarkovNetwork) model);
            case CIRCUIT, AUTOMATON -> new CircuitDensity(Kind.circuit(model));
        };
    }

    /** Returns the length of an outcome. */
    int variables();

    /** Returns the work of drawing one outcome. */
    Work samplingWork();

    /** Returns a bound, in {@link Ulps}, on the distance between the density and the law of its samples. */
    double samplingUlps();

    /** Overwrites an outcome with a random one. */
    void sample(int[] outcome, SplittableRandom random);

    /** Overwrites several outcomes with independent random ones. */
    default void sampleAll(int[][] outcomes, SplittableRandom random) {
        for (int[] outcome : outcomes) {
            sample(outcome, random);
        }
    }

    /** Returns an outcome with one state for each of the model's variables, if some were merged. */
    default int[] states(int[] outcome) {
        return outcome;
    }
}
