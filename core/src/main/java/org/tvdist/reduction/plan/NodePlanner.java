package org.tvdist.reduction.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Interrupts;
import org.tvdist.layout.CommonTree;
import org.tvdist.layout.Layer;
import org.tvdist.matrix.Block;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Pairing;
import org.tvdist.reduction.coreset.RatioScore;
import org.tvdist.reduction.coreset.Step;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Plans the nodes of one {@link Segment}, in order. Each node gets a basis in which raw features = φ·C; the
 * coefficients C stay here, in working precision, and runs see only the well-conditioned φ.
 *
 * @param <V> a vector in working precision
 */
final class NodePlanner<V> {
    /** The roundings of a weight and of a leaf's entry, on their way into working precision. */
    private static final int PARAMETER_ROUNDINGS = 20;

    /** A chain's basis moves quickly at first, so it is planned afresh for this many equal steps. */
    private static final int FEWEST_ALIKE = 8;

    /** A finished subtree. The rows of a leaf are exact; those of an inner node are the planning coreset. */
    record Subtree<V>(List<V> coefficients, int widthOfP, Coreset coreset) {
        int rank() {
            return coreset.rank();
        }

        List<V> ofModel(int model) {
            return model == 0 ? coefficients.subList(0, widthOfP) : coefficients.subList(widthOfP, coefficients.size());
        }
    }

    /**
     * Both models at the root, not yet subtracted.
     *
     * @param step makes the last step from their difference
     */
    record Root<V>(V p, V q, int length, Function<double[], Step> step) {}

    /** A {@link SettledStep} that is in use, with the error of each repeat, and its coreset's divergence at the start. */
    private record Settled(Step.Extend step, double error, double divergence) {}

    private final Precision<V> precision;
    private final CommonTree common;
    private final VTree tree;
    private final List<List<Layer>> layers;
    private final RatioScores<V> ratioScores;
    private final BasisFinder basisFinder;
    private final AtomicLong room;
    private final List<Step> steps = new ArrayList<>();
    private final List<Coreset> kept = new ArrayList<>();
    private final Deque<Subtree<V>> waiting = new ArrayDeque<>();

    /** Each model's last gate. */
    private final Map<Integer, GateProduct<V>> gates = new HashMap<>();

    private double planError;

    /** The nodes in a row that have had the gates and the leaf of the one before. */
    private int alike;

    /** The number of those at which to seek a settled step next. */
    private int nextSettling = FEWEST_ALIKE;

    private @Nullable Settled settled;

    /** It keeps the planning coresets while {@code room}, from which it takes their bytes and the steps', is not negative. */
    NodePlanner(
            Precision<V> precision,
            CommonTree common,
            List<List<Layer>> layers,
            RatioScores<V> ratioScores,
            BasisFinder basisFinder,
            AtomicLong room) {
        this.precision = precision;
        this.common = common;
        this.tree = common.tree();
        this.layers = layers;
        this.ratioScores = ratioScores;
        this.basisFinder = basisFinder;
        this.room = room;
    }

    /** Takes a subtree of an earlier segment as the latest that waits. */
    void adopt(Subtree<V> subtree) {
        waiting.push(subtree);
    }

    void plan(int node) {
        waiting.push(tree.isLeaf(node) ? leaf(node) : inner(node));
    }

    /** Returns the subtree that was finished last. */
    Subtree<V> top() {
        return waiting.element();
    }

    List<Step> steps() {
        return steps;
    }

    List<Coreset> coresets() {
        return kept;
    }

    int resamplings() {
        return basisFinder.resamplings();
    }

    /** Returns how far rounding and dropped directions at these nodes may move either model. */
    double error() {
        return planError;
    }

    private List<V> tables(int node) {
        List<V> columns = new ArrayList<>();
        for (List<Layer> model : layers) {
            ((Layer.Tables) model.get(node)).features().forEach(feature -> columns.add(precision.of(feature)));
        }
        return columns;
    }

    private int symbols(int node) {
        return ((Layer.Tables) layers.get(0).get(node)).features().get(0).size();
    }

    private Subtree<V> leaf(int node) {
        List<V> columns = tables(node);
        int symbols = symbols(node);
        Counter.add(precision.conversionWork(), (double) symbols * columns.size());
        Block rows;
        if (symbols <= columns.size()) {
            // The symbols' indicators are a basis that needs no whitening.
            rows = Block.identity(symbols);
        } else {
            Factorisation<V> factors = factor(node, columns, symbols);
            rows = Block.ofColumns(factors.lower(), symbols);
            columns = changeBasis(factors, basisFinder.whiten(rows));
        }
        Coreset all = Coreset.ofAll(rows);
        if (tree.left(tree.parent(node)) == node) {
            add(new Step.Start(rows), all);
        }
        return new Subtree<>(columns, layers.get(0).get(node).width(), all);
    }

    private void add(Step step, Coreset after) {
        double bytes = after.bytes() + (settled == null ? step.bytes() : 0);
        steps.add(step);
        if (room.addAndGet(-(long) bytes) >= 0) {
            kept.add(after);
        } else {
            kept.clear();
        }
    }

    private Factorisation<V> factor(int node, List<V> columns, int rows) {
        Factorisation<V> factors = Factorisation.of(precision, columns, rows);
        planError += common.errorWeight(node) * factors.error();
        return factors;
    }

    private List<V> push(int node, Subtree<V> left, Subtree<V> right) {
        List<V> columns = new ArrayList<>();
        for (int model = 0; model < 2; model++) {
            Layer.Bilinear gate = (Layer.Bilinear) layers.get(model).get(node);
            GateProduct<V> product = gates.get(model);
            if (product == null || !product.serves(gate)) {
                product = new GateProduct<>(precision, gate);
                gates.put(model, product);
            }
            columns.addAll(product.apply(left.ofModel(model), left.rank(), right.ofModel(model), right.rank()));
        }
        return columns;
    }

    /** Returns the rounding of the last push. Each term of a feature adds one, and a mixture's root has a term for each component. */
    private double pushError(int node, int length) {
        int mostTerms =
                gates.values().stream().mapToInt(GateProduct::mostTerms).max().orElseThrow();
        return common.errorWeight(node) * (mostTerms + PARAMETER_ROUNDINGS) * precision.featureError(length);
    }

    private Subtree<V> inner(int node) {
        Subtree<V> right = waiting.pop();
        Subtree<V> left = waiting.pop();
        return repeat(node, left, right).orElseGet(() -> afresh(node, left, right));
    }

    /** Returns whether a node extends the one before by a leaf, with the same gates and tables as that had. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isLikeItsChild(int node) {
        int child = tree.left(node);
        return tree.isLeaf(tree.right(node))
                && !tree.isLeaf(child)
                && layers.stream()
                        .allMatch(model -> model.get(node) == model.get(child)
                                && model.get(tree.right(node)) == model.get(tree.right(child)));
    }

    /** Returns the node if a settled step serves it, and so leaves the coefficients as they are. */
    private Optional<Subtree<V>> repeat(int node, Subtree<V> left, Subtree<V> right) {
        if (!isLikeItsChild(node) || right.coreset().rows().count() > Pairing.fewRows(right.rank())) {
            alike = 0;
            nextSettling = FEWEST_ALIKE;
            settled = null;
            return Optional.empty();
        }
        if (++alike >= nextSettling && settled == null) {
            // Tries grow rarer, so a chain that never settles pays little for them.
            nextSettling = alike + alike / 8 + 2;
            settled = settle(node, left, right);
        }
        Settled current = settled;
        if (current == null) {
            return Optional.empty();
        }
        Optional<Coreset> coreset = basisFinder.repeat(current.step, left.coreset(), current.divergence);
        if (coreset.isEmpty()) {
            settled = null;
            nextSettling = Math.max(nextSettling, alike + 2);
            return Optional.empty();
        }
        planError += current.error;
        add(current.step, coreset.get());
        return Optional.of(new Subtree<>(left.coefficients(), left.widthOfP(), coreset.get()));
    }

    private @Nullable Settled settle(int node, Subtree<V> left, Subtree<V> right) {
        // The basis stays that of the last step's result, and so does the ratio score.
        RatioScore ratioScore = ((Step.Extend) steps.get(steps.size() - 1)).ratioScore();
        int inner = left.rank() * right.rank();
        return SettledStep.of(precision, push(node, left, right), inner, left.coefficients(), left.rank())
                .map(found -> new Settled(
                        (Step.Extend) step(node, found.core(), ratioScore, left, right),
                        common.errorWeight(node) * found.error() + pushError(node, inner),
                        basisFinder.divergence()))
                .orElse(null);
    }

    private Subtree<V> afresh(int node, Subtree<V> left, Subtree<V> right) {
        int inner = left.rank() * right.rank();
        Factorisation<V> factors = factor(node, push(node, left, right), inner);
        planError += pushError(node, inner);
        RatioScore ratioScore = ratioScores.at(node, factors);
        BasisFinder.WhitenedNode whitened = tree.isLeaf(tree.right(node))
                ? basisFinder.extend(left.coreset(), right.coreset(), factors.lower(), factors.rank(), ratioScore)
                : basisFinder.advance(left.coreset(), right.coreset(), factors.lower(), factors.rank(), ratioScore);
        add(step(node, whitened.core(), whitened.ratioScore(), left, right), whitened.coreset());
        List<V> coefficients = changeBasis(factors, whitened.inverse());
        return new Subtree<>(coefficients, layers.get(0).get(node).width(), whitened.coreset());
    }

    private Step step(int node, double[] core, RatioScore ratioScore, Subtree<V> left, Subtree<V> right) {
        int rank = ratioScore.difference().length;
        if (tree.isLeaf(tree.right(node))) {
            Block symbols = right.coreset().rows();
            return new Step.Extend(Pairing.matrices(symbols, core), symbols.count(), left.rank(), rank, ratioScore);
        }
        return new Step.Join(core, left.rank(), right.rank(), rank, ratioScore);
    }

    /** Returns the coefficients in the new basis: φ becomes φ·T, so C becomes T⁻¹·C. */
    private List<V> changeBasis(Factorisation<V> factors, double[][] inverse) {
        int rank = factors.rank();
        Counter.add(
                precision.multiplyAddWork().times(rank).plus(Operation.SCALAR_STEP, 10),
                (double) rank * factors.coefficients().size());
        List<V> columns = new ArrayList<>();
        double[] negated = new double[rank];
        for (int j = 0; j < rank; j++) {
            for (int i = 0; i < rank; i++) {
                negated[i] = -inverse[i][j];
            }
            columns.add(precision.of(negated));
        }
        List<V> changed = new ArrayList<>();
        for (V feature : factors.coefficients()) {
            Interrupts.check();
            changed.add(precision.negatedSum(columns, feature, rank));
        }
        return changed;
    }

    /** Returns the root, once every other node has been planned. */
    Root<V> root() {
        int node = tree.root();
        if (tree.isLeaf(node)) {
            List<V> models = tables(node);
            return new Root<>(
                    models.get(0),
                    models.get(1),
                    symbols(node),
                    core -> new Step.Start(Block.ofColumns(core, core.length)));
        }
        Subtree<V> right = waiting.pop();
        Subtree<V> left = waiting.pop();
        List<V> models = push(node, left, right);
        planError += pushError(node, left.rank() * right.rank());
        return new Root<>(
                models.get(0),
                models.get(1),
                left.rank() * right.rank(),
                core -> step(node, core, new RatioScore(new double[] {1}, null), left, right));
    }
}
