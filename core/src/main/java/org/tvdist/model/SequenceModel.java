package org.tvdist.model;

import java.util.List;

/**
 * A distribution over sequences of one length, driven by a Markov chain of states. At each step it shows one symbol on
 * each of its channels. Its variables are the channels of the first step, then those of the second, and so on.
 */
public sealed interface SequenceModel extends Model permits MarkovChain, HiddenMarkovModel {
    /** The most steps times channels. */
    int MAX_LENGTH = 10_000_000;

    /** Returns the number of steps. */
    int length();

    /** Returns the channels with their symbols. A model that was made without channels has one, with no name. */
    List<Variable> channels();

    /** Returns the distribution of the first state. */
    Probabilities start();

    /** Returns the distribution of the next state, for each state. */
    List<Probabilities> transition();

    /** Returns the distribution of the symbol, for each channel and then each state. A Markov chain shows its state. */
    List<List<Probabilities>> emissions();

    /** Returns the emissions of the only channel, and refuses if there are several. */
    List<Probabilities> emission();

    /** Returns the distribution of the first steps, from 1 to the length. */
    SequenceModel firstSteps(int steps);

    /**
     * Returns the same model, started in the stationary law of its transition, which is solved exactly. It refuses a chain
     * that has several such laws, or is too large to solve in about a minute.
     */
    SequenceModel withStationaryStart();
}
