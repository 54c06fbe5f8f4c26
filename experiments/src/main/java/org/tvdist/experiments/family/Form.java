package org.tvdist.experiments.family;

import org.tvdist.experiments.instance.Shape;

/** What a family's models are, and what follows from that. Every switch is exhaustive, so a new form must fill each in. */
public enum Form {
    MIXTURES,
    PRODUCTS,
    /** Mixtures of at least three classes, which their last variable names. */
    TAGGED_MIXTURES,
    /** The same as circuits. */
    TAGGED_CIRCUITS,
    TWO_STATE_CHAINS,
    HMMS,
    /** HMMs of at least two regimes, each with two symbols of its own. */
    REGIME_HMMS,
    CIRCUITS,
    /** Circuits whose classes are disjoint, so that each gate has a few inputs. */
    CLASS_CIRCUITS,
    /** A circuit on a chain with a gate for each of five or more places of a deck, and a product. */
    SHUFFLES,

    DENSE_AUTOMATA,

    /** A mixture, and an HMM with a state for each of its components and variables. */
    UNFOLDED_MIXTURES,
    /** Pairs with a Bayesian network, whose variables have up to two parents. */
    NETWORKS,
    /** Networks of two-state spins on a strip. Each has a feature for every state of a cut across it. */
    SPIN_STRIPS;

    /** Returns the k that an instance really has. */
    public int width(int k) {
        return switch (this) {
            case PRODUCTS -> 2;
            case TAGGED_MIXTURES, TAGGED_CIRCUITS -> Math.max(9, k | 1);
            case TWO_STATE_CHAINS -> 4;
            case SHUFFLES -> Math.max(6, k);
            case REGIME_HMMS -> Math.max(4, k);
            case SPIN_STRIPS -> Math.max(4, Integer.highestOneBit(k));
            case MIXTURES, HMMS, CIRCUITS, CLASS_CIRCUITS, DENSE_AUTOMATA, UNFOLDED_MIXTURES, NETWORKS -> k;
        };
    }

    /** Returns the q that an instance really has. */
    public int alphabet(int q) {
        return switch (this) {
            case TWO_STATE_CHAINS, SPIN_STRIPS -> 2;
            case REGIME_HMMS -> Math.max(4, q);
            case SHUFFLES -> Math.max(3, q);
            case MIXTURES,
                    PRODUCTS,
                    TAGGED_MIXTURES,
                    TAGGED_CIRCUITS,
                    HMMS,
                    CIRCUITS,
                    CLASS_CIRCUITS,
                    DENSE_AUTOMATA,
                    UNFOLDED_MIXTURES,
                    NETWORKS -> q;
        };
    }

    /** Returns about how many numbers an instance holds. */
    double numbers(Shape shape) {
        double k = shape.k();
        return switch (this) {
            case MIXTURES, PRODUCTS, TAGGED_MIXTURES -> shape.n() * k * shape.q();
            case HMMS, REGIME_HMMS -> k * (k + shape.q());
            case TWO_STATE_CHAINS, CIRCUITS -> shape.n() * k * (shape.q() + k);
            case UNFOLDED_MIXTURES -> shape.n() * k * (shape.q() + shape.n() * k / 4);
            case NETWORKS -> shape.n() * (k + 2.0 * shape.q() * shape.q()) * shape.q();
            case SHUFFLES -> shape.n() * (4 * k + shape.q()) * shape.q();
            case SPIN_STRIPS -> 10.0 * shape.n();
            case CLASS_CIRCUITS, TAGGED_CIRCUITS -> shape.n() * k * (shape.q() + 4.0);
            case DENSE_AUTOMATA -> shape.n() * k * (shape.q() + k * k / 4);
        };
    }

    /** Returns whether the models are mixtures, which the paper's Algorithm 1 needs. */
    public boolean isMixture() {
        return switch (this) {
            case MIXTURES, PRODUCTS, TAGGED_MIXTURES -> true;
            case TWO_STATE_CHAINS,
                    HMMS,
                    REGIME_HMMS,
                    CIRCUITS,
                    CLASS_CIRCUITS,
                    TAGGED_CIRCUITS,
                    DENSE_AUTOMATA,
                    UNFOLDED_MIXTURES,
                    NETWORKS,
                    SHUFFLES,
                    SPIN_STRIPS -> false;
        };
    }

    /** Returns whether the paper's Theorem 4.1 bounds the cost, and not its Theorem 3.1. */
    public boolean isCircuit() {
        return switch (this) {
            case CIRCUITS, CLASS_CIRCUITS, TAGGED_CIRCUITS, DENSE_AUTOMATA, NETWORKS, SHUFFLES, SPIN_STRIPS -> true;
            case MIXTURES, PRODUCTS, TAGGED_MIXTURES, TWO_STATE_CHAINS, HMMS, REGIME_HMMS, UNFOLDED_MIXTURES -> false;
        };
    }
}
