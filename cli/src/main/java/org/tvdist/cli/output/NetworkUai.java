package org.tvdist.cli.output;

import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Probabilities;

/** A Bayesian network in the UAI format. That drops the names of variables and states, so it suits only generated ones. */
final class NetworkUai {
    private NetworkUai() {}

    static String text(BayesianNetwork network) {
        int count = network.variables().size();
        StringBuilder text = new StringBuilder("BAYES\n").append(count).append('\n');
        network.variables().forEach(variable -> text.append(variable.size()).append(' '));
        text.append('\n').append(count).append('\n');
        for (int v = 0; v < count; v++) {
            text.append(network.table(v).parents().size() + 1).append(' ');
            network.table(v).parents().forEach(parent -> text.append(parent).append(' '));
            text.append(v).append('\n');
        }
        for (int v = 0; v < count; v++) {
            int cells =
                    network.table(v).rows().size() * network.variables().get(v).size();
            text.append('\n').append(cells).append('\n');
            for (Probabilities row : network.table(v).rows()) {
                // The reader divides by the row's sum again, so no digit is lost.
                row.values().forEach(entry -> text.append(' ').append(entry.numerator()));
                text.append('\n');
            }
        }
        return text.toString();
    }
}
