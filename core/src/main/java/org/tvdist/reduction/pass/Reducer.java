package org.tvdist.reduction.pass;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.basis.Gates;
import org.tvdist.reduction.basis.Query;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Counter;

/**
 * Makes passes over one pair, at one level of precision and with one sparsifier.
 *
 * @param <V> a vector in working precision
 */
public final class Reducer<V> {
    /** The memory of a coefficient beyond its bits, and of the objects around a vector of them. */
    private static final int NUMBER_BYTES = 8;

    private static final int VECTOR_BYTES = 64;

    private final Gates<V> gates;
    private final VTree tree;
    private final Sparsifier sparsifier;
    private final Job job;

    public Reducer(Precision<V> precision, CommonTree common, Sparsifier sparsifier, Job job) {
        gates = new Gates<>(precision, common);
        tree = common.tree();
        this.sparsifier = sparsifier;
        this.job = job;
    }

    public Precision<V> precision() {
        return gates.precision();
    }

    public VTree tree() {
        return tree;
    }

    public Sparsifier sparsifier() {
        return sparsifier;
    }

    /** Returns a run that holds only the coresets that wait. The stage names it in reports of progress. */
    public Run sum(String stage, Sizes sizes, long seed) {
        return run(stage, sizes, seed, null);
    }

    /** Returns a run that walkers can go back through. It holds as many steps as fit in the spare memory. */
    public Run forWalkers(Sizes sizes, long seed, double spareBytes) {
        return run("run", sizes, seed, new Checkpoints(tree, Math.max(0, spareBytes), sparsifier.name()));
    }

    private Run run(String stage, Sizes sizes, long seed, @Nullable Checkpoints checkpoints) {
        Pass<V> pass = new Pass<>(gates, sparsifier, sizes, seed);
        Counter.Mark start = Counter.mark();
        Pass.Listener listener = checkpoints == null ? Pass.Listener.NONE : checkpoints;
        Tally tally = new Tally(tree.size());
        Pass.Subtree<V> waiting = null;
        for (int node = 0; node < tree.root(); node++) {
            if (checkpoints != null && checkpoints.isDue()) {
                checkpoints.mark(node, bytes(waiting), replay(pass, node, waiting));
            }
            job.options().progress().report(stage, node, tree.size());
            job.checkWork();
            waiting = pass.reduce(node, waiting, tally, listener);
        }
        Pass.Difference root = pass.subtract(waiting, tally, listener);
        return new Run(sizes, precision(), start.since().operations(), tally, root.query(), root.sum(), checkpoints);
    }

    private Checkpoints.Replay replay(Pass<V> pass, int first, Pass.@Nullable Subtree<V> checkpoint) {
        return (end, listener) -> {
            Tally unused = new Tally(0);
            Pass.Subtree<V> waiting = checkpoint;
            for (int node = first; node < end; node++) {
                waiting = pass.reduce(node, waiting, unused, listener);
            }
        };
    }

    private double bytes(Pass.@Nullable Subtree<V> top) {
        double bytes = 0;
        for (Pass.Subtree<V> subtree = top; subtree != null; subtree = subtree.below()) {
            double vectorBytes = VECTOR_BYTES
                    + subtree.coreset().columns() * (NUMBER_BYTES + precision().bits() / 8.0);
            bytes += subtree.coreset().bytes() + subtree.coefficients().size() * vectorBytes;
        }
        return bytes;
    }

    /** Returns a run whose root is reduced like any node, so that any query can follow, with the outcome of each row. */
    public TracedRun trace(Sizes sizes, long seed) {
        Pass<V> pass = new Pass<>(gates, sparsifier, sizes, seed);
        Tally tally = new Tally(tree.size());
        Trace trace = new Trace();
        Pass.Subtree<V> waiting = null;
        for (int node = 0; node <= tree.root(); node++) {
            job.options().progress().report("run", node, tree.size());
            waiting = pass.reduce(node, waiting, tally, trace);
        }
        Pass.Subtree<V> root = Objects.requireNonNull(waiting);
        return new TracedRun(
                root.coreset(),
                Query.ofWeights(precision(), root.coefficients(), root.coreset().columns(), tally.error()),
                trace.outcomes(tree),
                trace.logWeights(),
                tally.sampled());
    }
}
