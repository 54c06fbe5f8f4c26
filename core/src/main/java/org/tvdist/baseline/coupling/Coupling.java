package org.tvdist.baseline.coupling;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.Model;
import org.tvdist.network.CommonScopes;
import org.tvdist.network.Networks;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;

/**
 * Takes out what two models of the same structure share, and samples the rest. The mass of the rest is known, and falls
 * with the distance, so the cost does not grow. Where the parts pair poorly that mass is large, and the pilot predicts
 * it.
 */
public final class Coupling implements Estimator {
    /** A bound that needs fewer operations of sampling is not worth tightening. */
    private static final double QUICK = 0.2 * Operation.PER_SECOND;

    /** The operations of variable elimination for each byte of its tables. */
    private static final double ELIMINATION_PER_BYTE = Operation.SCALAR_STEP.times(5);

    /** A remainder, with its sampler if it has enough mass. */
    private record Sampling(double mass, @Nullable BettingMean mean) {
        double cost() {
            return mean == null ? Double.POSITIVE_INFINITY : mean.cost();
        }

        /** Returns whether a tighter bound is not worth seeking. */
        boolean suffices() {
            return mean == null || cost() < QUICK;
        }

        /** Returns the better of the two. One with too little mass shows that the distance is out of range. */
        Sampling or(Sampling other) {
            return other.mean == null || other.cost() < cost() ? other : this;
        }
    }

    private final Problem problem;
    private final Job job;
    private final Sampling sampling;

    public Coupling(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        Pair pair = problem.pair();
        if (Networks.fits(pair.p()) && Networks.fits(pair.q())) {
            sampling = ofNetworks(pair);
        } else if (isProductOfTables(pair.p()) && isProductOfTables(pair.q())) {
            sampling = sample(ofMarkovNetworks(pair));
        } else {
            sampling = sample(
                    switch (Kind.of(pair.p())) {
                        case MIXTURE -> ifSecondIs(MixtureRemainder::between, Kind.MIXTURE);
                        case MARKOV_CHAIN, HIDDEN_MARKOV ->
                            ifSecondIs(SequenceOverlap::between, Kind.MARKOV_CHAIN, Kind.HIDDEN_MARKOV);
                        case CIRCUIT, AUTOMATON -> ifSecondIs(CircuitRemainder::between, Kind.CIRCUIT, Kind.AUTOMATON);
                        case NETWORK, MARKOV_NETWORK -> throw unlike();
                    });
        }
    }

    private static boolean isProductOfTables(Model model) {
        return Networks.fits(model) || Kind.of(model) == Kind.MARKOV_NETWORK;
    }

    /**
     * Returns the remainder of two models taken as Markov networks. With the same scopes on one tree, they are circuits
     * of the same structure, whose weights depend on the distributions and not on how they were factored.
     */
    private static Remainder ofMarkovNetworks(Pair pair) {
        List<Circuit> circuits = Networks.toCircuits(CommonScopes.of(pair.p(), pair.q()));
        return CircuitRemainder.between(pair.with(circuits.get(0), circuits.get(1)));
    }

    private Remainder ifSecondIs(Function<Pair, Remainder> remainder, Kind... kinds) {
        if (!List.of(kinds).contains(Kind.of(problem.pair().q()))) {
            throw unlike();
        }
        return remainder.apply(problem.pair());
    }

    private static RefusalException unlike() {
        return new RefusalException(
                "coupling needs two mixtures, two sequences, two circuits or automata, or two of products, Markov chains, Bayesian networks and Markov networks");
    }

    private Sampling sample(Remainder remainder) {
        boolean resolved = remainder.mass() >= Remainder.SMALLEST_MASS;
        return new Sampling(
                remainder.mass(),
                resolved ? new BettingMean(job, "coupling", remainder.source().get()) : null);
    }

    /**
     * Returns the cheaper remainder of two Bayesian networks. Without a common order, the bound on their log-ratio fails
     * at zeros and is loose at rare cells, and merging variables fails where many are ordered differently.
     */
    private Sampling ofNetworks(Pair pair) {
        BayesianNetwork p = Networks.of(pair.p());
        BayesianNetwork q = Networks.of(pair.q());
        if (p.sharesOrderWith(q)) {
            return inCommonOrder(pair, Double.POSITIVE_INFINITY);
        }
        Sampling bounded;
        try {
            bounded = sample(LogRatioBound.of(p, q));
        } catch (RefusalException unbounded) {
            try {
                return inCommonOrder(pair, Double.POSITIVE_INFINITY);
            } catch (RefusalException tooLarge) {
                throw tooLarge.at("the networks have no common topological order, and " + unbounded.getMessage());
            }
        }
        return improved(bounded, operations -> inCommonOrder(pair, operations));
    }

    /**
     * Returns the cheaper remainder on joint tables. The telescoping bound is loose where a row that is seldom reached
     * differs much, and elimination may then be worth its cost.
     */
    private Sampling inCommonOrder(Pair pair, double mostOperations) {
        JointTables joint = new JointTables(pair, mostOperations);
        if (Kind.of(pair.p()) != Kind.NETWORK && Kind.of(pair.q()) != Kind.NETWORK) {
            return sample(GreedyCoupling.of(joint, Double.POSITIVE_INFINITY));
        }
        return improved(
                sample(TelescopingBound.of(joint)),
                operations -> sample(GreedyCoupling.of(joint, operations / ELIMINATION_PER_BYTE)));
    }

    /** Returns the first remainder, or a better one that can be set up in a quarter of its operations. */
    private static Sampling improved(Sampling first, DoubleFunction<Sampling> within) {
        try {
            return first.suffices() ? first : first.or(within.apply(first.cost() / 4));
        } catch (RefusalException tooLarge) {
            return first;
        }
    }

    /** Returns the part of the models that it samples, or refuses if that has too little mass. */
    Remainder remainder() {
        BettingMean mean = sampling.mean();
        if (mean == null) {
            throw tooSmall();
        }
        return new Remainder(sampling.mass(), mean::source);
    }

    @Override
    public double cost() {
        return sampling.cost();
    }

    @Override
    public Answer estimate() {
        BettingMean mean = sampling.mean();
        if (mean != null) {
            return mean.roughMean() <= 0 && problem.isKnownEqual() ? Answer.equal() : mean.estimate(sampling.mass());
        }
        if (problem.isEqual()) {
            return Answer.equal();
        }
        throw tooSmall();
    }

    private static RefusalException tooSmall() {
        return new RefusalException(
                "the distance is below 1e-290, which coupling cannot resolve; use Method.REDUCTION");
    }
}
