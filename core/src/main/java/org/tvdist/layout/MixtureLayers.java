package org.tvdist.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tvdist.circuit.VTree;
import org.tvdist.model.Mixture;
import org.tvdist.model.Ratio;
import org.tvdist.pair.MergedVariables;
import org.tvdist.pair.Pair;
import org.tvdist.work.Stop;

/**
 * Layers of a mixture, whose inner nodes all share one gate.
 *
 * <p>Its leaves are the vectors r_t of the paper's Algorithm 1, and its root holds the weights w.
 */
final class MixtureLayers {
    private MixtureLayers() {}

    /** Returns a mixture's layers, in which a feature is a component. They fit any tree. */
    static List<Layer> of(Mixture mixture, VTree tree) {
        return of(mixture, tree, new MergedVariables(Pair.sizes(mixture.variables()), 0));
    }

    static List<Layer> of(Mixture mixture, VTree tree, MergedVariables merged) {
        int[] used = IntStream.range(0, mixture.weights().size())
                .filter(c -> !mixture.weights().get(c).isZero())
                .toArray();
        List<Layer.Term> diagonal = new ArrayList<>();
        List<Layer.Term> weighted = new ArrayList<>();
        for (int f = 0; f < used.length; f++) {
            diagonal.add(new Layer.Term(f, f, f, Ratio.ONE));
            weighted.add(new Layer.Term(0, f, f, mixture.weights().get(used[f])));
        }
        IntFunction<Layer.Tables> leaf = variable -> new Layer.Tables(Arrays.stream(used)
                .mapToObj(c -> merged.table(mixture, c, variable))
                .toList());
        return layers(tree, leaf, new Layer.Bilinear(used.length, diagonal), weighted);
    }

    /** Returns the same, with every component left apart at the root, whatever its weight. */
    static List<Layer> apart(Mixture mixture, VTree tree) {
        int components = mixture.weights().size();
        Layer diagonal = new Layer.Bilinear(
                components,
                IntStream.range(0, components)
                        .mapToObj(c -> new Layer.Term(c, c, c, Ratio.ONE))
                        .toList());
        return IntStream.range(0, tree.size())
                .mapToObj(node -> tree.isLeaf(node)
                        ? new Layer.Tables(IntStream.range(0, components)
                                .mapToObj(
                                        c -> mixture.row(c, tree.variable(node)).values())
                                .toList())
                        : diagonal)
                .toList();
    }

    private static List<Layer> layers(VTree tree, IntFunction<Layer.Tables> leaf, Layer inner, List<Layer.Term> root) {
        if (tree.size() == 1) {
            return List.of(
                    leaf.apply(0).blend(root.stream().map(Layer.Term::weight).toList()));
        }
        List<Layer> layers = new ArrayList<>(tree.size());
        for (int node = 0; node < tree.root(); node++) {
            Stop.check();
            layers.add(tree.isLeaf(node) ? leaf.apply(tree.variable(node)) : inner);
        }
        layers.add(new Layer.Bilinear(1, root));
        return layers;
    }
}
