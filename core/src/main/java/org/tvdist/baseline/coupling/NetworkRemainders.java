package org.tvdist.baseline.coupling;

import java.util.List;
import org.tvdist.RefusalException;
import org.tvdist.baseline.coupling.RemainderChoice.Way;
import org.tvdist.job.Job;
import org.tvdist.model.Model;
import org.tvdist.network.CommonScopes;
import org.tvdist.network.EliminationTree;
import org.tvdist.network.FactorCompiler;
import org.tvdist.network.Networks;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;

/**
 * The ways to couple two products of tables. A bound on the log-ratio fails at zeros that are not shared, and is loose at rare
 * cells. Joint tables need a common order, but for small groups of variables. Circuits need a small treewidth.
 */
final class NetworkRemainders {
    /** The operations of variable elimination for each byte of its tables. */
    private static final double ELIMINATION_PER_BYTE = Operation.SCALAR_STEP.times(5);

    /** The operations that compile one cell to gates, and then normalise, match and split those. */
    private static final double CIRCUIT_PER_CELL = Operation.CALL.times(30);

    private final Pair pair;
    private final Job job;

    private NetworkRemainders(Pair pair, Job job) {
        this.pair = pair;
        this.job = job;
    }

    static boolean fits(Model model) {
        return Networks.fits(model) || Kind.of(model) == Kind.MARKOV_NETWORK;
    }

    /** Returns the choice for two models that each {@link #fits}. */
    static RemainderChoice of(Pair pair, Job job) {
        NetworkRemainders ways = new NetworkRemainders(pair, job);
        if (pair.areBoth(Kind.MARKOV_CHAIN)) {
            return RemainderChoice.of(Sampling.of(ChainCoupling.between(pair), job));
        }
        if (pair.areBoth(Kind.MARKOV_NETWORK)) {
            return new RemainderChoice(List.of(ways::byCircuits));
        }
        if (!Networks.fits(pair.p()) || !Networks.fits(pair.q())) {
            return new RemainderChoice(List.of(ways::byLogRatio, ways::byCircuits));
        }
        return Networks.of(pair.p()).sharesOrderWith(Networks.of(pair.q()))
                ? RemainderChoice.of(ways.onJointTables())
                : new RemainderChoice(List.of(ways::byLogRatio, ways::byMergedVariables, ways::byCircuits));
    }

    /** Its set-up takes about as long as that of Monte Carlo, which {@code auto} has made already. */
    private Way byLogRatio() {
        return new Way(0, () -> Sampling.of(LogRatioBound.of(pair.p(), pair.q()), job));
    }

    private Way byMergedVariables() {
        return new Way(JointTables.cost(pair), this::onJointTables);
    }

    /** The telescoping bound is loose where a row that is seldom reached differs much, and elimination may then be worth its cost. */
    private Sampling onJointTables() {
        JointTables joint = new JointTables(pair);
        if (Kind.of(pair.p()) != Kind.NETWORK && Kind.of(pair.q()) != Kind.NETWORK) {
            return Sampling.of(GreedyCoupling.of(joint, Double.POSITIVE_INFINITY), job);
        }
        Sampling wide = Sampling.of(TelescopingBound.of(joint), job);
        try {
            return wide.suffices()
                    ? wide
                    : wide.or(Sampling.of(GreedyCoupling.of(joint, wide.cost() / 4 / ELIMINATION_PER_BYTE), job));
        } catch (RefusalException tooWide) {
            return wide;
        }
    }

    /**
     * With the same scopes on one tree, two Markov networks are circuits of the same structure, whose weights depend on
     * the distributions and not on how they were factored.
     */
    private Way byCircuits() {
        EliminationTree joint = EliminationTree.of(CommonScopes.of(pair.p(), pair.q()));
        FactorCompiler p = joint.compiler(0);
        FactorCompiler q = joint.compiler(1);
        return new Way(
                CIRCUIT_PER_CELL * (p.cells() + q.cells()),
                () -> Sampling.of(CircuitRemainder.between(pair.with(p.circuit(), q.circuit())), job));
    }
}
