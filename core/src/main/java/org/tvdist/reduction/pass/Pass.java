package org.tvdist.reduction.pass;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.matrix.Block;
import org.tvdist.reduction.basis.Basis;
import org.tvdist.reduction.basis.BasisFinder;
import org.tvdist.reduction.basis.Factorisation;
import org.tvdist.reduction.basis.Gates;
import org.tvdist.reduction.basis.Query;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/**
 * Reduces the nodes of the tree, children first. At each it pushes the coefficients through the gate and factors them, forms
 * the candidates from its own coresets, puts them in Lewis position, and lets the sparsifier draw. Each node has a seed of
 * its own, so any can be made again from the subtrees that waited before it.
 *
 * <p>This is the loop of the paper's Algorithm 1 and the construction of its section 4.2, in a basis that it renews at each node.
 *
 * @param <V> a vector in working precision
 */
final class Pass<V> {
    /** A finished subtree that waits for its parent, on top of those that waited before. */
    record Subtree<V>(
            List<V> coefficients, Block coreset, @Nullable Subtree<V> below) {
        Subtree<V> sibling() {
            return Objects.requireNonNull(below);
        }
    }

    /** P − Q at the root, and Σ|row| under it. */
    record Difference(Query query, double sum) {}

    /** Hears what a pass does. */
    interface Listener {
        Listener NONE = new Listener() {};

        default void stepped(Step step) {}

        /** Hears which of a leaf's symbols were kept. */
        default void keptSymbols(Selection kept) {}

        /** Hears which of an inner node's candidates were kept. */
        default void keptPairs(Pairing pairing, Selection kept) {}

        /** Returns the memory that it needs for what it has heard. */
        default double bytes() {
            return 0;
        }
    }

    private final Gates<V> gates;
    private final VTree tree;
    private final Sizes sizes;
    private final long seed;
    private final Thinning thinning;
    private final BasisFinder basisFinder = new BasisFinder();
    private final Pairing pairing = new Pairing();

    Pass(Gates<V> gates, Sparsifier sparsifier, Sizes sizes, long seed) {
        this.gates = gates;
        this.sizes = sizes;
        this.seed = seed;
        tree = gates.common().tree();
        thinning = new Thinning(sparsifier, sizes);
    }

    /** Returns the subtrees that wait after a node. */
    Subtree<V> reduce(int node, @Nullable Subtree<V> waiting, Tally tally, Listener listener) {
        RandomGenerator random = new SplittableRandom(Job.derive(seed, node));
        Subtree<V> made = tree.isLeaf(node)
                ? leaf(node, waiting, random, tally, listener)
                : inner(node, Objects.requireNonNull(waiting), random, tally, listener);
        tally.addCoreset(node, made.coreset, !tree.isLeaf(node));
        return made;
    }

    private Subtree<V> leaf(
            int node, @Nullable Subtree<V> waiting, RandomGenerator random, Tally tally, Listener listener) {
        List<V> coefficients = gates.tables(node);
        int symbols = gates.symbols(node);
        Block rows;
        if (symbols <= coefficients.size()) {
            // The symbols' indicators are in Lewis position as they are.
            rows = Block.identity(symbols);
        } else {
            Basis<V> basis = basisFinder.find(
                    Factorisation.of(gates.precision(), coefficients, symbols), core -> Block.ofColumns(core, symbols));
            tally.addBasis(basis, 0);
            rows = basis.rows();
            coefficients = basis.coefficients();
        }
        if (node == tree.root()) {
            Selection kept = thinning.select(rows, random, tally);
            listener.keptSymbols(kept);
            return new Subtree<>(coefficients, gather(rows, kept), waiting);
        }
        Selection all = new Selection();
        IntStream.range(0, symbols).forEach(symbol -> all.keep(symbol, 1));
        listener.keptSymbols(all);
        if (!gates.common().extendsSibling(node)) {
            listener.stepped(new Step.Start(rows));
        }
        return new Subtree<>(coefficients, rows, waiting);
    }

    private Subtree<V> inner(int node, Subtree<V> right, RandomGenerator random, Tally tally, Listener listener) {
        Factorisation<V> features = Factorisation.of(gates.precision(), push(node, right, tally), entries(right));
        int terms = pair(node, right, features.rank(), random, tally, listener);
        Basis<V> basis = basisFinder.find(features, pairing::form);
        tally.addBasis(basis, terms);
        thinning.recordPairs(basis.core(), basis.rows().lewisConstant(), tally);
        listener.stepped(step(node, right, basis.core()));
        Selection kept = thinning.select(basis.rows(), random, tally);
        listener.keptPairs(pairing, kept);
        return new Subtree<>(basis.coefficients(), gather(basis.rows(), kept), right.sibling().below);
    }

    /** Returns the root, at which Q is subtracted from P. Its rows are only summed, so thinning them would save nothing. */
    Difference subtract(@Nullable Subtree<V> waiting, Tally tally, Listener listener) {
        int node = tree.root();
        List<V> models = waiting == null ? gates.tables(node) : push(node, waiting, tally);
        int length = waiting == null ? gates.symbols(node) : entries(waiting);
        Query query = Query.between(gates.precision(), models.get(0), models.get(1), length, tally.error());
        Block rows;
        if (waiting == null) {
            rows = Block.ofColumns(query.direction(), length);
            listener.stepped(new Step.Start(rows));
        } else {
            tally.addRounding(
                    pair(node, waiting, 1, new SplittableRandom(Job.derive(seed, node)), tally, listener), 1, 1);
            rows = pairing.form(query.direction());
            listener.stepped(step(node, waiting, query.direction()));
        }
        tally.addCoreset(node, rows, false);
        double sum = rows.absoluteSum();
        thinning.recordPairs(query.direction(), 1 / sum, tally);
        return new Difference(query, sum);
    }

    /** Returns the pairs of a left and a right direction. */
    private int entries(Subtree<V> right) {
        return right.sibling().coreset.columns() * right.coreset.columns();
    }

    private List<V> push(int node, Subtree<V> right, Tally tally) {
        Subtree<V> left = right.sibling();
        List<V> columns = gates.push(
                node, left.coefficients, left.coreset.columns(), right.coefficients, right.coreset.columns());
        tally.addError(gates.pushError(entries(right)));
        return columns;
    }

    /** Chooses a node's candidates, if they fit in memory. Returns the products that each of their entries adds up. */
    private int pair(int node, Subtree<V> top, int rank, RandomGenerator random, Tally tally, Listener listener) {
        Block left = top.sibling().coreset;
        Block right = top.coreset;
        boolean joins = !gates.common().extendsSibling(tree.right(node));
        boolean draws = joins && sizes.drawsPairs(left.count(), left.columns(), right.count(), right.columns());
        double count = draws ? sizes.pairsAt(left.columns(), right.columns()) : (double) left.count() * right.count();
        double bytes = Sizes.workspaceBytes(count, rank, draws) + listener.bytes();
        for (Subtree<V> waiting = top; waiting != null; waiting = waiting.below) {
            bytes += waiting.coreset.bytes();
        }
        // Drawn pairs are formed from a copy of each side.
        bytes += draws ? left.bytes() + right.bytes() : 0;
        if (bytes > Memory.available()) {
            Memory.require(
                    bytes, "a step of domain reduction has " + Memory.count(count) + " rows", Memory.LARGER_HEAP);
        }
        if (joins) {
            tally.joins().add(new Tally.JoinSizes(left.count(), right.count(), right.columns()));
        }
        pairing.takeAll(left, right);
        if (draws) {
            thinning.drawPairs(left, right, pairing, random);
        }
        return joins ? entries(top) : left.columns() + right.columns();
    }

    private Step step(int node, Subtree<V> right, double[] core) {
        Block left = right.sibling().coreset;
        return gates.common().extendsSibling(tree.right(node))
                ? new Step.Extend(left, Pairing.matrices(right.coreset, core), right.coreset.count())
                : new Step.Join(left, right.coreset, core);
    }

    /** Returns the kept rows, times their weights. */
    private static Block gather(Block candidates, Selection kept) {
        Block rows = new Block();
        rows.setSelection(candidates, kept);
        return rows;
    }
}
