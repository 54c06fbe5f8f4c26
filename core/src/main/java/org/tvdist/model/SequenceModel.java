package org.tvdist.model;

import java.util.List;

/** A distribution over sequences of one length, driven by a Markov chain of states. */
public sealed interface SequenceModel extends Model permits MarkovChain, HiddenMarkovModel {
    /** The longest sequence. */
    int MAX_LENGTH = 10_000_000;

    /** Returns the distribution of the first state. */
    Probabilities start();

    /** Returns the distribution of the next state, for each state. */
    List<Probabilities> transition();

    /** Returns the distribution of the symbol, for each state. A Markov chain shows its state. */
    List<Probabilities> emission();
}
