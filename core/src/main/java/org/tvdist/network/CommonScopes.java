package org.tvdist.network;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Ratio;

/** Writes two models as Markov networks whose factors have the same scopes, in the same order. */
public final class CommonScopes {
    private CommonScopes() {}

    /**
     * Returns both networks. Where their scopes differ, each gets a factor of ones for each of the other's. A model that
     * is not a Markov network must be one that {@link Networks#fits}.
     */
    public static List<Model> of(Model p, Model q) {
        List<MarkovNetwork.Factor> ofP = Networks.factors(p);
        List<MarkovNetwork.Factor> ofQ = Networks.factors(q);
        if (scopes(ofP).equals(scopes(ofQ))) {
            return List.of(new MarkovNetwork(p.variables(), ofP), new MarkovNetwork(q.variables(), ofQ));
        }
        return List.of(
                new MarkovNetwork(
                        p.variables(), Stream.concat(ofP.stream(), ones(ofQ)).toList()),
                new MarkovNetwork(
                        q.variables(), Stream.concat(ones(ofP), ofQ.stream()).toList()));
    }

    private static List<List<Integer>> scopes(List<MarkovNetwork.Factor> factors) {
        return factors.stream().map(MarkovNetwork.Factor::scope).toList();
    }

    private static Stream<MarkovNetwork.Factor> ones(List<MarkovNetwork.Factor> factors) {
        return factors.stream()
                .map(factor -> new MarkovNetwork.Factor(
                        factor.scope(), Collections.nCopies(factor.values().size(), Ratio.ONE)));
    }
}
