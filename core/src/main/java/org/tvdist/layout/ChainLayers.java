package org.tvdist.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Interrupts;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.SequenceModel;
import org.tvdist.numeric.FixedPoint;
import org.tvdist.pair.MergedVariables;
import org.tvdist.pair.Pair;

/**
 * Layers of mixtures and sequences, whose inner nodes all share one gate.
 *
 * <p>A mixture's leaves are the vectors r_t of the paper's Algorithm 1, and its root holds the weights w.
 */
final class ChainLayers {
    private ChainLayers() {}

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

    /**
     * Returns a sequence's layers, in which a feature is the distribution of the remaining symbols given a state. They
     * need the reversed chain.
     */
    static List<Layer> of(SequenceModel model, VTree tree) {
        int states = model.start().size();
        List<Layer.Term> step = new ArrayList<>();
        List<Layer.Term> first = new ArrayList<>();
        for (int from = 0; from < states; from++) {
            Ratio start = model.start().get(from);
            for (int to = 0; to < states; to++) {
                Ratio move = model.transition().get(from).get(to);
                if (!move.isZero()) {
                    step.add(new Layer.Term(from, to, from, move));
                    first.add(new Layer.Term(0, to, from, move.times(start)));
                }
            }
        }
        Layer.Tables emission = new Layer.Tables(
                model.emission().stream().map(Probabilities::values).toList());
        if (tree.size() == 1) {
            first = IntStream.range(0, states)
                    .mapToObj(s -> new Layer.Term(0, s, s, model.start().get(s)))
                    .toList();
        }
        return layers(tree, variable -> emission, new Layer.Bilinear(states, step), first);
    }

    private static List<Layer> layers(VTree tree, IntFunction<Layer.Tables> leaf, Layer inner, List<Layer.Term> root) {
        if (tree.size() == 1) {
            return List.of(blend(leaf.apply(0), root));
        }
        List<Layer> layers = new ArrayList<>(tree.size());
        for (int node = 0; node < tree.root(); node++) {
            Interrupts.check();
            layers.add(tree.isLeaf(node) ? leaf.apply(tree.variable(node)) : inner);
        }
        layers.add(new Layer.Bilinear(1, root));
        return layers;
    }

    /**
     * Returns the root's layer, with the weights applied. With one variable the root is a leaf, so the weights go into
     * its table.
     */
    private static Layer blend(Layer.Tables leaf, List<Layer.Term> weights) {
        MathContext digits = new MathContext(FixedPoint.MOST_DIGITS);
        List<Ratio> table = new ArrayList<>();
        for (int symbol = 0; symbol < leaf.features().get(0).size(); symbol++) {
            BigDecimal sum = BigDecimal.ZERO;
            for (Layer.Term term : weights) {
                Ratio share =
                        term.weight().times(leaf.features().get(term.right()).get(symbol));
                sum = sum.add(share.toDecimal(digits), digits);
            }
            table.add(Ratio.of(sum));
        }
        return new Layer.Tables(List.of(table));
    }
}
