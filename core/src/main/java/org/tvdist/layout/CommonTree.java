package org.tvdist.layout;

import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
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
    /** One model on the tree. Its widths are known before its layers are built, so that a wide one is refused early. */
    private record Layout(int[] widths, Function<MathContext, List<Layer>> layers) {}

    /** What a model asks of the tree, from least to most. The model that asks more decides. */
    private enum Demand {
        ANY,
        REVERSED_CHAIN,
        ELIMINATION,
        OWN_SCOPES
    }

    /** How a chain is laid out. */
    public enum Chain {
        /** One step after another, as in the paper. */
        WHOLE,
        /** As two halves that meet at the root, and so can be planned at once. */
        HALVES;

        /** A shorter chain is not worth a second thread. */
        private static final int FEWEST_HALVED = 16;

        /** A walker remembers every step of one half, which on a longer chain takes too much memory. */
        private static final int MOST_HALVED = 100_000;

        private VTree tree(int steps, IntFunction<VTree> whole) {
            return this == HALVES && steps >= FEWEST_HALVED && steps <= MOST_HALVED
                    ? VTree.halves(steps)
                    : whole.apply(steps);
        }
    }

    private final VTree tree;
    private final int[] alphabets;
    private final Layout p;
    private final Layout q;
    private final boolean hidesStates;
    private final boolean holdsSequence;

    private CommonTree(VTree tree, Pair pair, boolean holdsSequence, Function<Model, FactorGraph> graphs) {
        this.tree = tree;
        this.holdsSequence = holdsSequence;
        alphabets = pair.sizes();
        p = layout(pair.p(), graphs);
        q = layout(pair.q(), graphs);
        hidesStates = Kind.of(pair.p()) == Kind.HIDDEN_MARKOV || Kind.of(pair.q()) == Kind.HIDDEN_MARKOV;
    }

    private CommonTree(VTree tree, int[] alphabets, Layout p, Layout q, boolean hidesStates) {
        this.tree = tree;
        this.alphabets = alphabets;
        this.p = p;
        this.q = q;
        this.hidesStates = hidesStates;
        holdsSequence = false;
    }

    /** Returns the tree on which a chain stays whole. */
    public static CommonTree of(Pair pair) {
        return of(pair, Chain.WHOLE);
    }

    /** Returns whether the models are mixtures or sequences, so that their tree is a {@link Chain}. */
    public static boolean isChain(Pair pair) {
        return most(pair) == Demand.ANY || most(pair) == Demand.REVERSED_CHAIN;
    }

    private static Demand most(Pair pair) {
        return Collections.max(List.of(demand(pair.p()), demand(pair.q())));
    }

    public static CommonTree of(Pair pair, Chain chain) {
        Demand most = most(pair);
        List<Model> models = List.of(pair.p(), pair.q());
        int variables = pair.variables().size();
        return switch (most) {
            case ANY -> new CommonTree(chain.tree(variables, VTree::chain), pair, false, FactorGraph::of);
            case REVERSED_CHAIN ->
                new CommonTree(chain.tree(variables, VTree::reversedChain), pair, true, FactorGraph::of);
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
    public static CommonTree merged(Pair pair, int outcomes, Chain chain) {
        MergedVariables merged = new MergedVariables(pair.sizes(), outcomes);
        VTree tree = chain.tree(merged.alphabets().length, VTree::chain);
        return new CommonTree(
                tree,
                merged.alphabets(),
                fixed(MixtureLayers.of((Mixture) pair.p(), tree, merged)),
                fixed(MixtureLayers.of((Mixture) pair.q(), tree, merged)),
                false);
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
                widths(layers), digits -> digits.equals(first) ? layers : CircuitLayers.of(circuit, tree, digits));
    }

    private Layout compiled(FactorGraph graph) {
        FactorCompiler compiler = new FactorCompiler(graph, tree);
        return new Layout(compiler.widths(), digits -> CircuitLayers.of(compiler.circuit(), tree, digits));
    }

    private static Layout fixed(List<Layer> layers) {
        return new Layout(widths(layers), digits -> layers);
    }

    private static int[] widths(List<Layer> layers) {
        return layers.stream().mapToInt(Layer::width).toArray();
    }

    /** Returns the same tree with each mixture's components, not their sum, as the features of the root. A chain must be whole. */
    public CommonTree withComponents(Pair pair) {
        return new CommonTree(tree, alphabets, components(pair.p(), p), components(pair.q(), q), hidesStates);
    }

    private Layout components(Model model, Layout whole) {
        return Kind.of(model) == Kind.MIXTURE ? fixed(MixtureLayers.apart((Mixture) model, tree)) : whole;
    }

    public VTree tree() {
        return tree;
    }

    /** Returns whether either model is an HMM. */
    public boolean hidesStates() {
        return hidesStates;
    }

    /**
     * Returns how far either model moves at most if each of a node's features moves by 1. That is 1 where they are
     * averaged, but the features of a sequence's forward half are added up.
     */
    public int errorWeight(int node) {
        return isForward(node) ? Math.max(p.widths[node], q.widths[node]) : 1;
    }

    /** Returns whether a node is an inner one in the forward half of a sequence. */
    boolean isForward(int node) {
        return holdsSequence && !tree.isLeaf(node) && node > tree.left(tree.root()) && node < tree.root();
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
