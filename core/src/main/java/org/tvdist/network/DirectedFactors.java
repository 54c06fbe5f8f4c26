package org.tvdist.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tvdist.RefusalException;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.pair.Kind;
import org.tvdist.work.Stop;

/**
 * A Markov network whose factors are a Bayesian network's tables, as in the UAI competitions' files: each variable is last in
 * one factor, which sums to 1 over it, and there is no cycle. In that form it needs no total mass, so it may be of any width.
 *
 * @param isExact whether every row sums to exactly 1, so that both forms are one distribution
 * @param worstSum the sum of a row that is furthest from 1
 * @param isTooWide whether the variables cannot be summed out, which rules out the undirected form
 */
public record DirectedFactors(BayesianNetwork network, boolean isExact, double worstSum, boolean isTooWide) {
    /** Rows whose sums are further from 1 are not taken for rounded probabilities. */
    private static final double TOLERANCE = 2e-3;

    static Optional<DirectedFactors> of(Model model) {
        return Kind.of(model) == Kind.MARKOV_NETWORK ? ofFactors((MarkovNetwork) model) : Optional.empty();
    }

    private static Optional<DirectedFactors> ofFactors(MarkovNetwork markov) {
        if (markov.factors().size() != markov.variables().size()) {
            return Optional.empty();
        }
        BayesianNetwork.Table[] tables =
                new BayesianNetwork.Table[markov.factors().size()];
        boolean isExact = true;
        double worstSum = 1;
        for (MarkovNetwork.Factor factor : markov.factors()) {
            int parents = factor.scope().size() - 1;
            if (parents < 0 || tables[factor.scope().get(parents)] != null) {
                return Optional.empty();
            }
            int child = factor.scope().get(parents);
            int size = markov.variables().get(child).size();
            List<Probabilities> rows = new ArrayList<>();
            for (int from = 0; from < factor.values().size(); from += size) {
                Stop.check();
                List<Ratio> row = factor.values().subList(from, from + size);
                Ratio sum = row.stream().reduce(Ratio::plus).orElseThrow();
                if (!(Math.abs(sum.doubleValue() - 1) <= TOLERANCE)) {
                    return Optional.empty();
                }
                isExact &= sum.equals(Ratio.ONE);
                worstSum = Math.abs(sum.doubleValue() - 1) > Math.abs(worstSum - 1) ? sum.doubleValue() : worstSum;
                rows.add(Probabilities.proportionalTo(row));
            }
            tables[child] = new BayesianNetwork.Table(factor.scope().subList(0, parents), rows);
        }
        try {
            return Optional.of(new DirectedFactors(
                    new BayesianNetwork(markov.variables(), List.of(tables)),
                    isExact,
                    worstSum,
                    !Support.fits(markov)));
        } catch (RefusalException cycle) {
            return Optional.empty();
        }
    }

    /** Returns two models in the forms in which they are compared. A warning says where that divides rounded rows. */
    public static List<Model> forms(Model p, Model q, List<String> warnings) {
        Optional<DirectedFactors> first = of(p);
        Optional<DirectedFactors> second = of(q);
        return List.of(
                first.filter(own -> own.isPreferredAgainst(q, second))
                        .map(own -> own.asNetwork("the first model", warnings))
                        .orElse(p),
                second.filter(own -> own.isPreferredAgainst(p, first))
                        .map(own -> own.asNetwork("the second model", warnings))
                        .orElse(q));
    }

    /**
     * Returns whether the directed form is used against this model. A narrow network changes its form only if that
     * keeps its distribution, and lets it be coupled with the other.
     */
    private boolean isPreferredAgainst(Model other, Optional<DirectedFactors> ofOther) {
        return isTooWide
                || (isExact
                        && (Networks.fits(other)
                                || ofOther.filter(theirs ->
                                                theirs.isTooWide || (theirs.isExact && sharesOrderWith(theirs)))
                                        .isPresent()));
    }

    private boolean sharesOrderWith(DirectedFactors other) {
        return network.variables().size() == other.network.variables().size() && network.sharesOrderWith(other.network);
    }

    private Model asNetwork(String which, List<String> warnings) {
        if (!isExact) {
            warnings.add(which
                    + " is too wide for a Markov network, but its factors are a Bayesian network's tables, so their"
                    + " rows were divided by their sums; the furthest from 1 is " + (float) worstSum);
        }
        return network;
    }
}
