package org.tvdist.baseline.recursive;

import java.util.Arrays;
import org.tvdist.RefusalException;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.model.Mixture;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/**
 * Couples two mixtures one variable at a time, and samples where the coupling fails. It is after Feng, Fu, Yang and Zhang,
 * <i>On Computing Total Variation Distance Between Mixtures of Product Distributions</i>, arXiv 2605.03839.
 */
public final class RecursiveCoupling implements Estimator {
    /** The scalar steps with which a sample follows one move. */
    private static final double STEPS_PER_MOVE = 5;

    private static final int BATCH = 16;

    /** About the fewest samples that betting takes, times ε. */
    private static final double FEWEST_SAMPLES = 10;

    private final Problem problem;
    private final Job job;
    private final ComponentRows rows;
    private final StateCount stateCount;

    public RecursiveCoupling(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        Pair pair = problem.pair();
        if (!pair.areBoth(Kind.MIXTURE)) {
            throw new RefusalException("recursive-coupling needs two mixtures");
        }
        rows = ComponentRows.of((Mixture) pair.p(), (Mixture) pair.q());
        stateCount = StateCount.of(rows);
        job.requireFeasible(
                cost(), "recursive-coupling would follow " + Memory.count(stateCount.met()) + " moves a sample");
    }

    @Override
    public double cost() {
        return CouplingStates.moveWork(rows).operations() * stateCount.cells()
                + FEWEST_SAMPLES / job.epsilon() * sampleWork().operations();
    }

    private Work sampleWork() {
        return Work.of(Operation.SCALAR_STEP, 40 + 10.0 * rows.weights().length)
                .plus(Operation.DRAW, 1)
                .times(rows.chances().length)
                .plus(Operation.SCALAR_STEP, STEPS_PER_MOVE * stateCount.met());
    }

    @Override
    public Answer estimate() {
        if (problem.isKnownEqual()) {
            return Answer.equal();
        }
        CouplingStates states = new CouplingStates(rows, job);
        double failure = states.failure(0, 0);
        double rounding = rounding(states);
        if (failure * job.epsilon() <= 2 * rounding) {
            throw new RefusalException(
                    "the distance is too small for recursive-coupling, which works in doubles; use Method.REDUCTION");
        }
        BettingMean.Source source = new BettingMean.Source(
                BATCH, sampleWork(), rounding / failure, unused -> new FailedPaths(rows, states));
        return new BettingMean(job, "recursive-coupling", source).estimate(failure);
    }

    /** Returns how far rounding can move the distance: each model, and their agreed mass, err by this share at most. */
    private double rounding(CouplingStates states) {
        double operations = Arrays.stream(rows.chances())
                .mapToDouble(symbols -> symbols.length + rows.weights().length + 4)
                .sum();
        return 8 * Math.ulp(1.0) * (operations + Math.min(states.count(), stateCount.met()));
    }
}
