package org.tvdist.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a tree by variable elimination on the union of the models' moral graphs. */
final class EliminationTree {
    private EliminationTree() {}

    static VTree of(List<FactorGraph> graphs) {
        int observed = graphs.get(0).scopes().size();
        // At most one graph has hidden variables: two sequences share the chain instead.
        int[] sizes = graphs.stream()
                .map(FactorGraph::sizes)
                .max(Comparator.comparingInt(a -> a.length))
                .orElseThrow();
        List<int[]> scopes = IntStream.range(0, observed)
                .mapToObj(v -> graphs.stream()
                        .flatMapToInt(graph -> Arrays.stream(graph.scopes().get(v))))
                .map(scope -> scope.distinct().toArray())
                .toList();
        List<List<Integer>> mentions = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(sizes.length)
                .toList();
        for (int leaf = 0; leaf < observed; leaf++) {
            for (int variable : scopes.get(leaf)) {
                mentions.get(variable).add(leaf);
            }
        }
        VTree.Builder builder = new VTree.Builder(observed);
        for (int variable : EliminationOrder.of(sizes, scopes)) {
            builder.gather(mentions.get(variable).stream().mapToInt(i -> i));
        }
        builder.gather(IntStream.range(0, observed));
        return builder.build();
    }
}
