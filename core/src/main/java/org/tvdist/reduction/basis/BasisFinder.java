package org.tvdist.reduction.basis;

import java.util.function.Function;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.Matrices;
import org.tvdist.matrix.Whitener;

/** Finds each node's {@link Basis} from its own candidates. Its workspace serves one thread. */
public final class BasisFinder {
    /** Past this many times the least condition number, it is worth taking the cancelling out in working precision. */
    private static final double MOST_CONDITION = 64;

    private final Whitener whitener = new Whitener();
    private double[] weights = new double[0];
    private double[] norms = new double[0];

    /**
     * Returns the basis, with the candidates in it.
     *
     * @param candidates forms the node's rows under a column-major core, which has a column for each direction
     */
    public <V> Basis<V> find(Factorisation<V> features, Function<double[], Block> candidates) {
        Basis<V> basis = inPosition(features, candidates);
        return basis.spans() && basis.condition() <= MOST_CONDITION * Math.sqrt(features.rank())
                ? basis
                : inPosition(features.orthogonalised(), candidates);
    }

    private <V> Basis<V> inPosition(Factorisation<V> factors, Function<double[], Block> candidates) {
        int entries = factors.lower().length / factors.rank();
        LewisPosition start = LewisPosition.ofCore(Block.ofColumns(factors.lower(), entries), whitener);
        Block rows = candidates.apply(Matrices.eachTimes(factors.lower(), 1, entries, start.transform()));
        if (weights.length < rows.count()) {
            weights = new double[rows.count()];
            norms = new double[rows.count()];
        }
        LewisPosition position = start.impose(rows, weights, norms, whitener);
        return new Basis<>(
                rows,
                Matrices.eachTimes(factors.lower(), 1, entries, position.transform()),
                factors.coefficientsAfter(position.inverse()),
                factors.error(),
                position.condition(factors::norm),
                position.spans());
    }
}
