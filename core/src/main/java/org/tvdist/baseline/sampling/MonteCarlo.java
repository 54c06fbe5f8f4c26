package org.tvdist.baseline.sampling;

import java.util.Optional;
import org.tvdist.baseline.cap.Cap;
import org.tvdist.baseline.cap.CapSearch;
import org.tvdist.baseline.density.Density;
import org.tvdist.betting.Moments;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.model.Mixture;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/**
 * The mean of |P − Q| / (P + Q) under (P + Q) / 2. It fits any pair. Its cost grows as 1 / distance, since a sample could be
 * as large as 1, unless a {@link Cap} proves that such samples hold little of the mean.
 */
public final class MonteCarlo implements Estimator {
    private static final String NAME = "monte-carlo";

    /** With a good cap, betting needs about this many times the samples that their variance alone would need. */
    private static final double CAPPED_MARKUP = 2;

    /** A cap is made for a distance this many standard errors below the pilot's, which may have met a rare large sample. */
    private static final double STANDARD_ERRORS = 3;

    private final Problem problem;
    private final Job job;
    private final BettingMean plain;

    /** Estimates the mean of min(sample, cap) / cap. It is the plain mean until a cap is found. */
    private BettingMean mean;

    private Cap cap = Cap.NONE;
    private Optional<CapSearch> search = Optional.empty();
    private boolean piloted;

    public MonteCarlo(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        plain = new BettingMean(job, NAME, source(problem.pair()));
        mean = plain;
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
        return plain.roughMean();
    }

    @Override
    public double cost() {
        if (!piloted) {
            startSearch();
        }
        return Math.min(mean.cost(), costWithSearch());
    }

    /** Opens the search for a cap, and runs those of its stages that cost less than the pilot did. */
    private void startSearch() {
        Moments pilot = plain.seen();
        double error = Math.sqrt(pilot.variance() / (double) pilot.count());
        // If one large sample dominates the pilot, the first bound is negative. The mean over the count is then used,
        // which is very unlikely to be far above the distance.
        double least = Math.max(roughDistance() - STANDARD_ERRORS * error, roughDistance() / (double) pilot.count());
        search = CapSearch.of(problem.pair(), least, job.epsilon());
        piloted = true;
        double pilotCost = (double) pilot.count() * plain.source().cost();
        while (costWithSearch() < mean.cost() && search.orElseThrow().nextCost() < pilotCost) {
            seekCap();
        }
    }

    /** Returns the operations of the search's next stage, and of the samples if that finds a good cap. */
    private double costWithSearch() {
        Moments pilot = plain.seen();
        double halfWidth = job.epsilon() * pilot.mean();
        double samples =
                2 * Math.log(2 / job.eta()) * (pilot.variance() + halfWidth * pilot.mean()) / (halfWidth * halfWidth);
        return search.map(left -> left.nextCost()
                        + CAPPED_MARKUP * samples * plain.source().cost())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void seekCap() {
        Cap found = search.orElseThrow().next();
        if (!found.equals(cap)) {
            BettingMean capped = new BettingMean(job, NAME, plain.source().capped(found));
            if (capped.cost() < mean.cost()) {
                mean = capped;
                cap = found;
            }
        }
    }

    @Override
    public Answer estimate() {
        if (roughDistance() <= 0 && problem.isKnownEqual()) {
            return Answer.equal();
        }
        while (cost() < mean.cost()) {
            job.reconsider(cost());
            job.requireFeasible(cost(), NAME + " needs a cap on its samples, for models of very many states");
            seekCap();
        }
        // The cap is fixed before any sample counts.
        search = Optional.empty();
        return mean.estimate(cap.value());
    }
}
