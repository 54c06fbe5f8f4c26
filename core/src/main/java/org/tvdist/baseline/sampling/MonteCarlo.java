package org.tvdist.baseline.sampling;

import org.tvdist.baseline.density.Density;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.model.Mixture;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/** The mean of |P − Q| / (P + Q) under (P + Q) / 2. It fits any pair, but its cost grows as 1 / distance. */
public final class MonteCarlo implements Estimator {
    private final Problem problem;
    private final BettingMean mean;

    public MonteCarlo(Problem problem, Job job) {
        this.problem = problem;
        mean = new BettingMean(job, "monte-carlo", source(problem.pair()));
    }

    public static BettingMean.Source source(Pair pair) {
        if (!pair.areBoth(Kind.MIXTURE)) {
            return RelativeDifference.of(Density.of(pair.p()), Density.of(pair.q()), pair.logOutcomes());
        }
        Mixture p = (Mixture) pair.p();
        Mixture q = (Mixture) pair.q();
        int alphabet = RelativeDifference.mergedAlphabet(
                pair, p.weights().size() + q.weights().size());
        return RelativeDifference.of(Density.of(p, alphabet), Density.of(q, alphabet), pair.logOutcomes());
    }

    /** Returns the mean of a short pilot, less its rounding. It is above t times the distance with chance 1/t at most. */
    public double roughDistance() {
        return mean.roughMean();
    }

    @Override
    public double cost() {
        return mean.cost();
    }

    @Override
    public Answer estimate() {
        return roughDistance() <= 0 && problem.isKnownEqual() ? Answer.equal() : mean.estimate(1);
    }
}
