package org.tvdist.layout;

import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tvdist.circuit.ScopeTree;
import org.tvdist.circuit.VTree;
import org.tvdist.model.Circuit;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.SequenceModel;
import org.tvdist.network.EliminationTree;
import org.tvdist.network.FactorCompiler;
import org.tvdist.network.FactorGraph;
import org.tvdist.numeric.Doubles;
import org.tvdist.pair.Kind;
import org.tvdist.pair.MergedVariables;
import org.tvdist.pair.Pair;

/** Finds one tree that both models fit, and gives their layers on it at any precision. */
public final class CommonTree {
    /** The measured memory of one term of a circuit: its weight as written, as normalised, and in its layer. */
    private static final int TERM_BYTES = 280;

    /** One model on the tree. Its widths are known before its layers are built, so that a wide one is refused early. */
    private record Layout(int[] widths, double bytes, Function<MathContext, List<Layer>> layers) {}

    /** What a model asks of the tree, from least to most. The model that asks more decides. */
    private enum Demand {
        ANY,
        REVERSED_CHAIN,
        ELIMINATION,
        OWN_SCOPES
    }

    private final VTree tree;
    private final int[] alphabets;
    private final Layout p;
    private final Layout q;
    private final boolean holdsSequence;

    /** A leaf of more symbols is joined like a subtree. */
    private final double mostExtending;

    private CommonTree(VTree tree, Pair pair, boolean holdsSequence, Function<Model, FactorGraph> graphs) {
        this.tree = tree;
        this.holdsSequence = holdsSequence;
        mostExtending = Double.POSITIVE_INFINITY;
        alphabets = pair.sizes();
        p = layout(pair.p(), graphs);
        q = layout(pair.q(), graphs);
    }

    private CommonTree(VTree tree, int[] alphabets, Layout p, Layout q, double mostExtending) {
        this.tree = tree;
        this.alphabets = alphabets;
        this.p = p;
        this.q = q;
        this.mostExtending = mostExtending;
        holdsSequence = false;
    }

    public static CommonTree of(Pair pair) {
        Demand most = Collections.max(List.of(demand(pair.p()), demand(pair.q())));
        List<Model> models = List.of(pair.p(), pair.q());
        int variables = pair.variables().size();
        return switch (most) {
            case ANY -> new CommonTree(VTree.chain(variables), pair, false, FactorGraph::of);
            case REVERSED_CHAIN -> new CommonTree(VTree.reversedChain(variables), pair, true, FactorGraph::of);
            case ELIMINATION -> {
                List<Model> graphical = models.stream()
                        .filter(model -> demand(model) != Demand.ANY)
                        .toList();
                EliminationTree joint = EliminationTree.of(graphical);
                yield new CommonTree(
                        joint.tree(), pair, false, model -> joint.graphs().get(graphical.indexOf(model)));
            }
            case OWN_SCOPES -> {
                List<Circuit> circuits = models.stream()
                        .filter(model -> demand(model) == most)
                        .map(Kind::circuit)
                        .toList();
                yield new CommonTree(ScopeTree.infer(circuits, variables), pair, false, FactorGraph::of);
            }
        };
    }

    /**
     * Returns two mixtures on a chain whose leaves are runs of neighbouring variables, with at most this many outcomes.
     */
    public static CommonTree merged(Pair pair, int outcomes) {
        MergedVariables merged = new MergedVariables(pair.sizes(), outcomes);
        VTree tree = VTree.chain(merged.alphabets().length);
        return new CommonTree(
                tree,
                merged.alphabets(),
                fixed(MixtureLayers.of((Mixture) pair.p(), tree, merged)),
                fixed(MixtureLayers.of((Mixture) pair.q(), tree, merged)),
                Double.POSITIVE_INFINITY);
    }

    private static Demand demand(Model model) {
        return switch (Kind.of(model)) {
            case MIXTURE -> Demand.ANY;
            case MARKOV_CHAIN, HIDDEN_MARKOV -> Demand.REVERSED_CHAIN;
            case NETWORK, MARKOV_NETWORK -> Demand.ELIMINATION;
            case CIRCUIT, AUTOMATON -> Demand.OWN_SCOPES;
        };
    }

    private Layout layout(Model model, Function<Model, FactorGraph> graphs) {
        return switch (Kind.of(model)) {
            case MIXTURE -> fixed(MixtureLayers.of((Mixture) model, tree));
            case MARKOV_CHAIN, HIDDEN_MARKOV ->
                holdsSequence ? fixed(SequenceLayers.of((SequenceModel) model, tree)) : compiled(graphs.apply(model));
            case NETWORK, MARKOV_NETWORK -> compiled(graphs.apply(model));
            case CIRCUIT, AUTOMATON -> flattened(Kind.circuit(model));
        };
    }

    private Layout flattened(Circuit circuit) {
        MathContext first = new Doubles().digits();
        List<Layer> layers = CircuitLayers.of(circuit, tree, first);
        return new Layout(
                widths(layers),
                TERM_BYTES
                        * layers.stream()
                                .mapToDouble(layer -> layer instanceof Layer.Bilinear gate
                                        ? gate.terms().size()
                                        : 0)
                                .sum(),
                digits -> digits.equals(first) ? layers : CircuitLayers.of(circuit, tree, digits));
    }

    private Layout compiled(FactorGraph graph) {
        FactorCompiler compiler = new FactorCompiler(graph, tree);
        return new Layout(compiler.widths(), 0, digits -> CircuitLayers.of(compiler.circuit(), tree, digits));
    }

    private static Layout fixed(List<Layer> layers) {
        return new Layout(widths(layers), 0, digits -> layers);
    }

    private static int[] widths(List<Layer> layers) {
        return layers.stream().mapToInt(Layer::width).toArray();
    }

    /** Returns the same tree with each mixture's components, not their sum, as the features of the root. */
    public CommonTree withComponents(Pair pair) {
        return new CommonTree(tree, alphabets, components(pair.p(), p), components(pair.q(), q), mostExtending);
    }

    private Layout components(Model model, Layout whole) {
        return Kind.of(model) == Kind.MIXTURE ? fixed(MixtureLayers.apart((Mixture) model, tree)) : whole;
    }

    /** Returns the same tree, on which a leaf of more than so many symbols is joined like a subtree. */
    public CommonTree joiningLeavesOver(double symbols) {
        return new CommonTree(tree, alphabets, p, q, symbols);
    }

    /**
     * Returns whether a node is a leaf whose symbols extend each row of its left sibling. Otherwise its parent joins two coresets,
     * and may draw only some of their pairs.
     */
    public boolean extendsSibling(int node) {
        return tree.isLeaf(node)
                && node != tree.root()
                && tree.right(tree.parent(node)) == node
                && alphabets[tree.variable(node)] <= mostExtending;
    }

    public VTree tree() {
        return tree;
    }

    /** Returns the memory of circuits and their layers, which dense gates make large. Other models count as nothing. */
    public double bytes() {
        return p.bytes + q.bytes;
    }

    /** Returns the number of symbols of each variable of the tree. */
    public int[] alphabets() {
        return alphabets.clone();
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
