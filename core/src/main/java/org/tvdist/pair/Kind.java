package org.tvdist.pair;

import java.util.List;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.TreeAutomaton;
import org.tvdist.model.Variable;

/**
 * The kinds of model. Java 17 cannot switch over a sealed type, so all code that depends on the kind switches over this
 * enum instead, with no default. After a constant is added here, the compiler lists what the new kind must supply.
 */
public enum Kind {
    MIXTURE(Mixture.class),
    MARKOV_CHAIN(MarkovChain.class),
    HIDDEN_MARKOV(HiddenMarkovModel.class),
    NETWORK(BayesianNetwork.class),
    MARKOV_NETWORK(MarkovNetwork.class),
    CIRCUIT(Circuit.class),
    AUTOMATON(TreeAutomaton.class);

    private final Class<? extends Model> type;

    Kind(Class<? extends Model> type) {
        this.type = type;
    }

    public static Kind of(Model model) {
        for (Kind kind : values()) {
            if (kind.type == model.getClass()) {
                return kind;
            }
        }
        throw new IllegalStateException(model.getClass() + " has no kind");
    }

    /** Returns a model of the kind {@link #CIRCUIT} or {@link #AUTOMATON} as a circuit. */
    public static Circuit circuit(Model model) {
        return of(model) == AUTOMATON ? ((TreeAutomaton) model).toCircuit() : (Circuit) model;
    }

    /** Returns whether the model is an HMM with several channels, or with one that has a name. */
    public static boolean hasChannels(Model model) {
        List<Variable> channels = of(model) == HIDDEN_MARKOV ? ((HiddenMarkovModel) model).channels() : List.of();
        return channels.size() > 1
                || channels.stream().anyMatch(channel -> !channel.name().isEmpty());
    }

    /** Returns whether the order of the variables is part of the model. */
    public boolean isSequence() {
        return switch (this) {
            case MARKOV_CHAIN, HIDDEN_MARKOV -> true;
            case MIXTURE, NETWORK, MARKOV_NETWORK, CIRCUIT, AUTOMATON -> false;
        };
    }

    /** Returns whether the parameters give a total mass of exactly 1, so that nothing need be divided by it. */
    public boolean isNormalised() {
        return switch (this) {
            case MIXTURE, MARKOV_CHAIN, HIDDEN_MARKOV, NETWORK -> true;
            case MARKOV_NETWORK, CIRCUIT, AUTOMATON -> false;
        };
    }
}
