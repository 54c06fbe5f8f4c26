package org.tvdist.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.circuit.VTree;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/**
 * A tree from variable elimination on the union of some models' graphs.
 *
 * @param graphs the models, with their factors given to variables in the way that suits this tree
 */
public record EliminationTree(VTree tree, List<FactorGraph> graphs) {
    public static EliminationTree of(List<Model> models) {
        List<FactorGraph> directed = models.stream()
                .filter(model -> Kind.of(model) != Kind.MARKOV_NETWORK)
                .map(FactorGraph::of)
                .toList();
        // At most one graph has hidden variables: two sequences share the chain instead.
        int[] sizes = directed.stream()
                .map(FactorGraph::sizes)
                .max(Comparator.comparingInt(a -> a.length))
                .orElse(Pair.sizes(models.get(0).variables()))
                .clone();
        // A variable that is to be summed out may have more states in one model.
        models.forEach(model -> IntStream.range(0, model.variables().size())
                .forEach(v ->
                        sizes[v] = Math.max(sizes[v], model.variables().get(v).size())));
        if (directed.size() == models.size()) {
            List<int[]> scopes = leafScopes(directed);
            return new EliminationTree(tree(scopes, EliminationOrder.of(sizes, scopes)), directed);
        }
        List<int[]> scopes = models.stream()
                .flatMap(model -> (Kind.of(model) == Kind.MARKOV_NETWORK
                                ? Buckets.scopes((MarkovNetwork) model)
                                : FactorGraph.of(model).scopes())
                        .stream())
                .toList();
        int[] order = Buckets.of(sizes, scopes).requireFit(1, "the joint graph").stream()
                .mapToInt(Buckets.Bucket::variable)
                .toArray();
        List<FactorGraph> graphs = models.stream()
                .map(model -> Kind.of(model) == Kind.MARKOV_NETWORK
                        ? FactorGraph.of((MarkovNetwork) model, order)
                        : FactorGraph.of(model))
                .toList();
        return new EliminationTree(tree(leafScopes(graphs), order), graphs);
    }

    public FactorCompiler compiler(int model) {
        return new FactorCompiler(graphs.get(model), tree);
    }

    private static List<int[]> leafScopes(List<FactorGraph> graphs) {
        return IntStream.range(0, graphs.get(0).scopes().size())
                .mapToObj(v -> graphs.stream()
                        .flatMapToInt(graph -> Arrays.stream(graph.scopes().get(v))))
                .map(scope -> scope.distinct().toArray())
                .toList();
    }

    private static VTree tree(List<int[]> scopes, int[] order) {
        int observed = scopes.size();
        List<List<Integer>> mentions = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(order.length)
                .toList();
        for (int leaf = 0; leaf < observed; leaf++) {
            for (int variable : scopes.get(leaf)) {
                mentions.get(variable).add(leaf);
            }
        }
        VTree.Builder builder = new VTree.Builder(observed);
        for (int variable : order) {
            builder.gather(mentions.get(variable).stream().mapToInt(i -> i));
        }
        builder.gather(IntStream.range(0, observed));
        return builder.build();
    }
}
