package org.tvdist.reduction.basis;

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

    public <V> Basis<V> find(Factorisation<V> features, Candidates candidates) {
        Factorisation<V> factors = features;
        Block rows = candidates.form(factors.lower());
        LewisPosition position = position(rows, candidates);
        if (!position.spans() || !(position.condition(factors::norm) <= MOST_CONDITION * Math.sqrt(factors.rank()))) {
            factors = factors.orthogonalised();
            rows = candidates.form(factors.lower());
            position = position(rows, candidates);
        }
        return new Basis<>(
                rows,
                Matrices.eachTimes(factors.lower(), 1, factors.lower().length / factors.rank(), position.transform()),
                factors.coefficientsAfter(position.inverse()),
                factors.error(),
                position.condition(factors::norm),
                position.spans());
    }

    private LewisPosition position(Block rows, Candidates candidates) {
        if (weights.length < rows.count()) {
            weights = new double[rows.count()];
            norms = new double[rows.count()];
        }
        candidates.guessWeights(rows, weights);
        return LewisPosition.impose(rows, weights, norms, whitener);
    }
}
