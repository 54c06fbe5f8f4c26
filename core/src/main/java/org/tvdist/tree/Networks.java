package org.tvdist.tree;

import java.util.ArrayList;
import java.util.List;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;

/** Products and Markov chains as Bayesian networks. */
public final class Networks {
    private Networks() {}

    /** Returns whether the model is a product of tables over its observed variables alone. */
    public static boolean fits(Model model) {
        return model instanceof BayesianNetwork || model instanceof MarkovChain || isProduct(model);
    }

    public static boolean isProduct(Model model) {
        return model instanceof Mixture mixture && mixture.weights().size() == 1;
    }

    /** Converts a model that {@link #fits}. */
    public static BayesianNetwork of(Model model) {
        if (model instanceof BayesianNetwork network) {
            return network;
        }
        List<BayesianNetwork.Table> tables = new ArrayList<>();
        for (int v = 0; v < model.variables().size(); v++) {
            if (model instanceof MarkovChain chain) {
                tables.add(
                        v == 0
                                ? new BayesianNetwork.Table(List.of(), List.of(chain.start()))
                                : new BayesianNetwork.Table(List.of(v - 1), chain.transition()));
            } else {
                tables.add(new BayesianNetwork.Table(List.of(), List.of(((Mixture) model).row(0, v))));
            }
        }
        return new BayesianNetwork(model.variables(), tables);
    }

    /** Returns the network as a circuit on a tree that suits it. */
    public static Circuit toCircuit(BayesianNetwork network) {
        FactorGraph graph = FactorGraph.of(network);
        return new FactorCompiler(graph, EliminationTree.of(List.of(graph))).circuit();
    }
}
