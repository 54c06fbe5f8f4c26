package org.tvdist.baseline.coupling;

import java.util.List;
import java.util.function.Function;
import org.tvdist.RefusalException;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/**
 * Takes out what two models of the same structure share, and samples the rest. The mass of the rest is known, and falls
 * with the distance, so the cost does not grow. Where the parts pair poorly that mass is large, and the pilot predicts
 * it.
 */
public final class Coupling implements Estimator {
    private final Problem problem;
    private final Job job;
    private final RemainderChoice choice;

    public Coupling(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        Pair pair = problem.pair();
        choice = NetworkRemainders.fits(pair.p()) && NetworkRemainders.fits(pair.q())
                ? NetworkRemainders.of(pair, job)
                : RemainderChoice.of(Sampling.of(ofOneKind(), job));
    }

    private Remainder ofOneKind() {
        return switch (Kind.of(problem.pair().p())) {
            case MIXTURE -> ifSecondIs(MixtureRemainder::between, Kind.MIXTURE);
            case MARKOV_CHAIN, HIDDEN_MARKOV -> {
                if (!problem.pair().areSequences()) {
                    throw unlike();
                }
                yield SequenceOverlap.between(problem.pair());
            }
            case CIRCUIT, AUTOMATON -> ifSecondIs(CircuitRemainder::between, Kind.CIRCUIT, Kind.AUTOMATON);
            case NETWORK, MARKOV_NETWORK -> throw unlike();
        };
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

    /** Returns the part of the models that it samples, or refuses if that has too little mass. */
    Remainder remainder() {
        Sampling sampling = choice.finish(() -> {});
        BettingMean mean = sampling.mean();
        if (mean == null) {
            throw tooSmall();
        }
        return new Remainder(sampling.mass(), mean::source);
    }

    @Override
    public double cost() {
        return choice.cost();
    }

    @Override
    public Answer estimate() {
        Sampling sampling = choice.finish(() -> job.reconsider(cost()));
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
