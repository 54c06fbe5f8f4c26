package org.tvdist.tree;

import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.SequenceModel;
import org.tvdist.numeric.Doubles;

/** Finds one tree that both models fit, and gives their layers on it at any precision. */
public final class CommonTree {
    /** One model on the tree. Its widths are known before its layers are built, so that a wide one is refused early. */
    private record Layout(int[] widths, Function<MathContext, List<Layer>> layers) {}

    private final VTree tree;
    private final Layout p;
    private final Layout q;

    private CommonTree(VTree tree, Pair pair, boolean isChain) {
        this.tree = tree;
        p = layout(pair.p(), isChain);
        q = layout(pair.q(), isChain);
    }

    public static CommonTree of(Pair pair) {
        List<Model> models = Stream.of(pair.p(), pair.q())
                .filter(model -> !(model instanceof Mixture))
                .toList();
        List<Circuit> circuits = models.stream()
                .filter(Circuit.class::isInstance)
                .map(Circuit.class::cast)
                .toList();
        int variables = pair.variables().size();
        if (!circuits.isEmpty()) {
            return new CommonTree(ScopeTree.infer(circuits, variables), pair, false);
        }
        if (models.stream().anyMatch(BayesianNetwork.class::isInstance)) {
            return new CommonTree(
                    EliminationTree.of(models.stream().map(FactorGraph::of).toList()), pair, false);
        }
        return new CommonTree(models.isEmpty() ? VTree.chain(variables) : VTree.reversedChain(variables), pair, true);
    }

    private Layout layout(Model model, boolean isChain) {
        if (model instanceof Mixture mixture) {
            return fixed(ChainLayers.of(mixture, tree));
        }
        if (model instanceof SequenceModel sequence && isChain) {
            return fixed(ChainLayers.of(sequence, tree));
        }
        if (model instanceof Circuit circuit) {
            MathContext first = new Doubles().digits();
            List<Layer> layers = CircuitLayers.of(circuit, tree, first);
            return new Layout(
                    widths(layers), digits -> digits.equals(first) ? layers : CircuitLayers.of(circuit, tree, digits));
        }
        FactorCompiler compiler = new FactorCompiler(FactorGraph.of(model), tree);
        return new Layout(compiler.widths(), digits -> CircuitLayers.of(compiler.circuit(), tree, digits));
    }

    private static Layout fixed(List<Layer> layers) {
        return new Layout(widths(layers), digits -> layers);
    }

    private static int[] widths(List<Layer> layers) {
        return layers.stream().mapToInt(Layer::width).toArray();
    }

    public VTree tree() {
        return tree;
    }

    /** Returns the most features that both models together have at each node. */
    public int[] widths() {
        return IntStream.range(0, tree.size())
                .map(node -> p.widths[node] + q.widths[node])
                .toArray();
    }

    /** Returns P's layers and then Q's. Only a circuit's are rounded, where it is normalised. */
    public List<List<Layer>> layers(MathContext digits) {
        return List.of(p.layers.apply(digits), q.layers.apply(digits));
    }
}
